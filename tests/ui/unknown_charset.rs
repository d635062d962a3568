use const_qr::qr;

fn main() {
    qr!("A", M, charset = ascii);
//                        ^^^^^ the charset must be utf8, utf8-bare, latin1, kanji or hanzi
}
