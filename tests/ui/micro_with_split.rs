use const_qr::qr;

fn main() {
    qr!("1", L, micro, split);
//                     ^^^^^ Micro QR has no Structured Append; split the data over full-size QR Codes
}
