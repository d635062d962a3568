use const_qr::qr;

fn main() {
    qr!("A", M, micro, rmqr);
//                     ^^^^ `rmqr` cannot go with `micro`; keep one of them
}
