use const_qr::qr;

const PRICE: &str = "5 €";

fn main() {
    qr!(PRICE, M, charset = latin1);
//      ^^^^^ charset latin1 lacks '€' (U+20AC) at byte 2; use charset utf8, which holds any text
}
