use const_qr::qr;

fn main() {
    qr!(env!("NOT_SET_ANYWHERE"));
//      ^^^^^^^^^^^^^^^^^^^^^^^^ `NOT_SET_ANYWHERE` not defined
}
