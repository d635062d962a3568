use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{id:04}}");
//             ^^^^^^^^^^^^^ has a `}` that closes no field
}
