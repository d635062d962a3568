use const_qr::qr;

fn main() {
    qr!("1", M, version = R8x43);
//                        ^^^^^ no such version: rMQR has heights 7, 9, 11, 13, 15 and 17 by widths 43, 59, 77, 99 and 139, as in R7x43, and also R11x27 and R13x27
}
