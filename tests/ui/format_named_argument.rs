use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{serial:04}", M, serial = id);
//                                  ^^^^^^ takes no named arguments; write `let serial = ...;` before the call
}
