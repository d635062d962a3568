use const_qr::payload::Matter;
use const_qr::qr;

fn main() {
    qr!(Matter::new(0xFFF1, 0x8000, 3840, 12345678));
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ the Matter passcode is one that is forbidden
}
