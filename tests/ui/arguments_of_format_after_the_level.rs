use const_qr::qr;

fn main() {
    let id = 7u32;
    qr!("SN-{:04}", M, id);
//                     ^^ to fill in values at run time, use `qr_format!`
}
