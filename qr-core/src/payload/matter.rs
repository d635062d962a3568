//! The onboarding payload of a smart-home device: section 5.1 of the Matter Core Specification.

use core::fmt;

use super::errors::{field_error, field_error_with};
use super::text::PayloadText;
use super::writer::Writer;
use crate::types::error::Error;

/// Builds the text of the code on a Matter smart-home device. An app scans it to add the device to a home.
///
/// **A passcode given to `qr!` is not secret.** Anyone who has the binary can decode it, and Matter requires a random
/// passcode for each device. Use `qr!` only for development, or in a build for a single device.
///
/// ```
/// use const_qr::payload::Matter;
///
/// // The test values of the Matter SDK's examples.
/// let text = Matter::new(0xFFF1, 0x8000, 3840, 20202021).text()?;
/// assert_eq!(text.as_str(), "MT:Y.K9042C00KA0648G00");
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Matter {
    vendor_id: u16,
    product_id: u16,
    flow: Flow,
    /// A bit for each [`Discovery`].
    discovery: u8,
    discriminator: u16,
    passcode: u32,
}

/// The commissioning flow: what must happen before a [`Matter`] device can be added to a home.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Flow {
    /// The device is ready as soon as it has power.
    Standard = 0,
    /// The user must first do something, such as press a button.
    UserIntent = 1,
    /// The user must first follow the manufacturer's instructions.
    Custom = 2,
}

/// A way in which an app finds a new [`Matter`] device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Discovery {
    /// The device's own Wi-Fi access point, which only early versions of Matter support.
    SoftAp = 0,
    /// Bluetooth Low Energy.
    Ble = 1,
    /// The IP network that the device is already on.
    OnNetwork = 2,
    /// Wi-Fi public action frames.
    WifiPaf = 3,
    /// Near-field communication.
    Nfc = 4,
    /// A Thread mesh network.
    Thread = 5,
}

impl Matter {
    /// A device with the standard flow, found over Bluetooth Low Energy.
    ///
    /// The discriminator, which tells nearby devices apart, is 0 to 4,095. The passcode is 1 to 99,999,998.
    /// Passcodes that are easy to guess are forbidden: eight equal digits, 12345678 and 87654321.
    pub const fn new(vendor_id: u16, product_id: u16, discriminator: u16, passcode: u32) -> Self {
        let discovery = 1 << Discovery::Ble as u8;
        Self { vendor_id, product_id, flow: Flow::Standard, discovery, discriminator, passcode }
    }

    /// The commissioning flow.
    pub const fn flow(self, flow: Flow) -> Self {
        Self { flow, ..self }
    }

    /// Sets all the ways in which the device can be found. The default is Bluetooth Low Energy alone.
    pub const fn discovery(self, mut ways: &[Discovery]) -> Self {
        let mut discovery = 0;
        while let [way, others @ ..] = ways {
            (discovery, ways) = (discovery | 1 << *way as u8, others);
        }
        Self { discovery, ..self }
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// Fails for a forbidden passcode, a discriminator over 4,095, a reserved ID, or an empty list of discovery
    /// methods.
    pub const fn text(&self) -> Result<PayloadText<22>, Error> {
        const_try!(self.validate());
        // The lowest three bits are the version, which is 0. Four zero bits at the top pad the fields to 11 bytes.
        let bits = (self.vendor_id as u128) << 3
            | (self.product_id as u128) << 19
            | (self.flow as u128) << 35
            | (self.discovery as u128) << 37
            | (self.discriminator as u128) << 45
            | (self.passcode as u128) << 57;
        let mut writer = Writer::new();
        base38(bits.to_le_bytes().split_at(11).0, writer.text("MT:"));
        writer.finish("a Matter payload has 22 characters")
    }

    /// The manual pairing code, which is printed beside the symbol for users to type in.
    ///
    /// It has 11 digits for the standard flow. For any other flow it has 21 digits, which include the vendor ID and the
    /// product ID. It contains the passcode, so keep it as secret as the passcode.
    ///
    /// ```
    /// use const_qr::payload::Matter;
    ///
    /// assert_eq!(Matter::new(0xFFF1, 0x8000, 3840, 20202021).manual_code()?.as_str(), "34970112332");
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if [`text`](Self::text) does.
    pub const fn manual_code(&self) -> Result<PayloadText<21>, Error> {
        const_try!(self.validate());
        let has_ids = !matches!(self.flow, Flow::Standard);
        // Only the top four bits of the discriminator are kept: two in the first digit, and two in the five-digit
        // number that follows.
        let short_discriminator = self.discriminator as u32 >> 8;
        let mut code = Writer::new();
        code.digits((has_ids as u32) << 2 | short_discriminator >> 2, 10, 1);
        code.digits((short_discriminator & 0b11) << 14 | self.passcode & 0x3FFF, 10, 5);
        code.digits(self.passcode >> 14, 10, 4);
        if has_ids {
            code.digits(self.vendor_id as u32, 10, 5).digits(self.product_id as u32, 10, 5);
        }
        let check_digit = verhoeff_check_digit(code.as_bytes());
        code.byte(b'0' + check_digit);
        code.finish("a Matter pairing code has at most 21 digits")
    }

    /// The [manual pairing code](Self::manual_code) as a label shows it: in groups with hyphens, and on two lines if it
    /// has 21 digits.
    ///
    /// ```
    /// use const_qr::payload::{Flow, Matter};
    ///
    /// let device = Matter::new(0xFFF1, 0x8000, 3840, 20202021);
    /// assert_eq!(device.grouped_manual_code()?.as_str(), "3497-011-2332");
    /// assert_eq!(device.flow(Flow::UserIntent).grouped_manual_code()?.as_str(), "7497-011-2336\n5521-327-68-7");
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if [`text`](Self::text) does.
    pub const fn grouped_manual_code(&self) -> Result<PayloadText<27>, Error> {
        const PATTERN: &[u8] = b"####-###-####\n####-###-##-#";
        let code = const_try!(self.manual_code());
        let (mut digits, mut pattern, mut grouped) = (code.as_str().as_bytes(), PATTERN, Writer::new());
        while let ([digit, later_digits @ ..], [mark, later_marks @ ..]) = (digits, pattern) {
            if *mark == b'#' {
                grouped.byte(*digit);
                digits = later_digits;
            } else {
                grouped.byte(*mark);
            }
            pattern = later_marks;
        }
        grouped.finish("a grouped Matter pairing code has at most 27 characters")
    }

    const fn validate(&self) -> Result<(), Error> {
        Err(if !matches!(self.passcode, 1..=99_999_998) {
            field_error("the Matter passcode must be from 1 to 99999998")
        } else if self.passcode.is_multiple_of(11_111_111) || matches!(self.passcode, 12_345_678 | 87_654_321) {
            field_error("the Matter passcode is one that is forbidden as too easy to guess; draw one at random")
        } else if self.discriminator > 4095 {
            field_error_with("the Matter discriminator must be from 0 to 4095, not {found}", 0, self.discriminator as _)
        } else if self.vendor_id > 0xFFF4 {
            field_error("the Matter `vendor_id` is reserved above 0xFFF4; for a test, use 0xFFF1 to 0xFFF4")
        } else if self.product_id == 0 && self.vendor_id != 0 {
            field_error("the Matter `product_id` 0 is reserved, unless the vendor is 0 too")
        } else if self.discovery == 0 {
            field_error("the Matter `discovery` needs at least one way to find the device")
        } else {
            return Ok(());
        })
    }
}

/// Leaves the passcode out, since debug output ends up in logs.
impl fmt::Debug for Matter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Matter");
        fields.field("vendor_id", &self.vendor_id).field("product_id", &self.product_id).field("flow", &self.flow);
        fields.field("discovery", &self.discovery).field("discriminator", &self.discriminator).finish_non_exhaustive()
    }
}

/// Writes `bytes` in Matter's base 38. Each group of three bytes becomes five characters, and a final group of two
/// bytes becomes four. A group is read as a little-endian number, and its least significant character is written first.
const fn base38<const N: usize>(mut bytes: &[u8], writer: &mut Writer<N>) {
    const ALPHABET: &[u8; 38] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-.";
    loop {
        let (mut value, mut count);
        (value, count, bytes) = match bytes {
            [low, middle, high, rest @ ..] => (u32::from_le_bytes([*low, *middle, *high, 0]), 5, rest),
            [low, high, rest @ ..] => (u32::from_le_bytes([*low, *high, 0, 0]), 4, rest),
            _ => return,
        };
        while count > 0 {
            writer.byte(ALPHABET[(value % 38) as usize]);
            (value, count) = (value / 38, count - 1);
        }
    }
}

/// Verhoeff's check digit, which detects any wrong digit and any swap of two neighbours.
///
/// A digit that is `n` places to the left of the check digit goes through `PERMUTATION` `n` times. The results are
/// multiplied together as elements of the dihedral group of order 10, the symmetries of a pentagon: 0 to 4 are its
/// rotations, and 5 to 9 are its reflections. The check digit is the inverse of that product.
const fn verhoeff_check_digit(mut digits: &[u8]) -> u8 {
    const PERMUTATION: [u8; 10] = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];
    let (mut product, mut place) = (0, 1);
    while let [earlier @ .., digit] = digits {
        let (mut factor, mut count) = (*digit - b'0', 0);
        while count < place {
            (factor, count) = (PERMUTATION[factor as usize], count + 1);
        }
        let rotation = if product < 5 { product + factor } else { product + 10 - factor } % 5;
        let is_reflection = (product < 5) != (factor < 5);
        (product, place, digits) = (rotation + 5 * is_reflection as u8, place + 1, earlier);
    }
    // A reflection is its own inverse.
    if product < 5 { (5 - product) % 5 } else { product }
}
