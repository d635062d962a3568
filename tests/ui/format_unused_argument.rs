use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{id:04}", M, serial = id);
//                              ^^^^^^ no field of the template uses `serial`
}
