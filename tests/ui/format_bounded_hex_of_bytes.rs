use const_qr::qr_format;

fn main() {
    let mac = [0u8; 6];
    qr_format!("{mac:.12X}");
//             ^^^^^^^^^^^^ for a `[u8; 6]`, write `{mac:012x}`
}
