use const_qr::qr;

fn main() {
    qr!("SN-{}", 42);
//               ^^ to fill in values at run time, use `qr_format!`
}
