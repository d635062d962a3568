use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{id:04}", M, split);
//                              ^^^^^ `qr_format!` makes one symbol, so it cannot `split`
}
