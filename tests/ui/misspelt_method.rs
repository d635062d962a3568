use const_qr::qr;

fn main() {
    qr!("A".trimm());
//          ^^^^^ no method named `trimm`
}
