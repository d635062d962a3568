use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{id:04}", id);
//                           ^^ the template already captures `id`; remove this argument
}
