use const_qr::{Level, qr_format};

trait Board {
    const LEVEL: Level;
    fn show(id: u32) {
        qr_format!("SN-{id:04}", level = Self::LEVEL);
//                                       ^^^^^^^^^^^ cannot depend on `Self`; write the type's name in its place
    }
}

fn main() {}
