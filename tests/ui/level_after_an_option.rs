use const_qr::qr;

fn main() {
    qr!("A", boost, H);
//                  ^ the level must come right after the data, and only once
}
