use const_qr::qr;

const BYTES: [u8; 81] = [0; 81];

fn main() {
    qr!(BYTES, H, version = 1, split);
//      ^^^^^ data too long: it needs more than 16 symbols of version 1 at level H, and Structured Append joins at most 16; allow a larger version, or lower the level, or shorten the data
}
