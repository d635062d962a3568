use const_qr::payload::Totp;
use const_qr::qr;

fn main() {
    qr!(Totp::new("Issuer", "account", b"12345678901234567890").digits(5));
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ the TOTP `digits` must be from 6 to 8, not 5
}
