use const_qr::qr;

fn main() {
    let url = "https://example.com";
    qr!(url);
//      ^^^ `url` is not a constant; make it a `const`, or encode it at run time with `encode`
}
