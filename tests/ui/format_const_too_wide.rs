use const_qr::qr_format;

const ID: u32 = 10_000;

fn main() {
    qr_format!("SN-{ID:04}");
//             ^^^^^^^^^^^^ `ID` must fit in 4 digits
}
