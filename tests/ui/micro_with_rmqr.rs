use const_qr::qr;

fn main() {
    qr!("A", M, micro, rmqr);
//                     ^^^^ `rmqr` cannot be used with `micro`; keep one of them
}
