use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{:04}-{:04}", id);
//             ^^^^^^^^^^^^^^^^ takes 2 positional arguments, and the call has 1
}
