use const_qr::qr;

fn main() {
    qr!("1", L, rmqr);
//           ^ rMQR has no level L; use M or H
}
