use const_qr::qr;

fn main() {
    qr!("A", boost, H);
//                  ^ the level comes right after the data, and only once
}
