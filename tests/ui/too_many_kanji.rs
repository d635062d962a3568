use const_qr::qr;

const TEXT: &str = "日本日本日";

fn main() {
    qr!(TEXT, H, version = 1, charset = kanji);
//      ^^^^ data too long: 77 bits needed, 72 available in version 1 at level H; version 2 or level Q would fit
}
