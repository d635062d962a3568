use const_qr::qr;

fn main() {
    qr!("(01)09501101530003", M, gs1);
//      ^^^^^^^^^^^^^^^^^^^^ use the payload `Gs1::new(
}
