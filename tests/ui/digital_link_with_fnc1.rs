use const_qr::payload::Gs1;
use const_qr::qr;

fn main() {
    qr!(Gs1::new("(01)09501101530003").digital_link("https://id.gs1.org"), gs1);
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ readers do not recognise this payload after an FNC1 header
}
