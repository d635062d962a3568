//! The application identifiers, and the format of each one's value: section 3 of the GS1 General Specifications.

use Component::*;

/// The 82 characters that GS1 allows in text values (7.11). When check characters are computed, a character's value is
/// its index here.
pub(super) const SET_82: &[u8] = b"!\"%&'()*+,-./0123456789:;<=>?ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";

/// A part of a value. Only the last component of a value can vary in length.
#[derive(Clone, Copy)]
pub(super) enum Component {
    /// Exactly this many digits.
    Digits(u8),
    DigitsUpTo(u8),
    /// Exactly this many digits, of which the last is a check digit.
    Key(u8),
    /// Exactly this many digits, which are not all zero.
    NonZero(u8),
    /// Up to 12 digits, with no leading zero.
    SerialNumber,
    /// One of these digits.
    OneOf(&'static [u8]),
    /// The number of one piece of an item, and then the total number of pieces, in two digits each.
    PieceOfTotal,
    /// A position and the total, in one digit each, as in `1/2`.
    PositionOfTotal,
    /// A latitude or longitude: ten digits, in ten-millionths of a degree. It may be at most this many degrees.
    Degrees(u16),
    /// Two digits for the kind of object that carries the code, such as a wristband.
    MediaType,
    /// A three-digit country code of ISO 3166.
    Country,
    /// A three-digit country code, or 999. The code 999 means that the processing company is identified by its GS1
    /// location number instead.
    CountryOr999,
    /// A two-letter country code of ISO 3166.
    CountryLetters,
    /// `Number(digits, max)`: a number of exactly that many digits, which is at most `max`.
    Number(u8, u8),
    /// YYMMDD, where the day may be 00 to give only a month.
    DateOrMonth,
    /// YYMMDD.
    Date,
    /// YYYYMMDD.
    LongDate,
    /// A minus sign, which marks a temperature as negative.
    Minus,
    /// Exactly this many characters from `SET_82`.
    Text(u8),
    TextUpTo(u8),
    /// Up to this many characters from `SET_82`, where `%` starts a percent-encoded byte.
    EncodedUpTo(u8),
    /// One letter, digit, `-` or `_`.
    ImporterIndex,
    /// Up to 25 characters, which start with a company prefix and end in two check characters.
    ModelNumber,
    /// A model number that is not all digits.
    DeviceModelNumber,
    /// A bank account number of up to 34 characters.
    Iban,
    /// Up to 26 characters from GS1's set of 39: capital letters, digits, `#`, `-` and `/`.
    PartNumber,
    /// Up to 90 characters of base64url.
    Signature,
    /// Marks the components after it as optional.
    MayEnd,
}

/// A company prefix has at least four digits.
const COMPANY: Component = Digits(4);
const HOUR: Component = Number(2, 23);
const MINUTE: Component = Number(2, 59);
const SECOND: Component = MINUTE;
/// The list of currencies changes every year, so any three digits are accepted.
const CURRENCY: Component = Digits(3);

/// The components of the value, if GS1 has assigned `identifier`. Identifiers below 10 are written as 00 to 09.
pub(super) const fn components(identifier: u16) -> Option<&'static [Component]> {
    Some(match identifier {
        0 | 8017 | 8018 => &[Key(18)],
        1..=3 => &[Key(14)],
        402 => &[Key(17)],
        410..=417 => &[Key(13)],
        253 => &[Key(13), MayEnd, TextUpTo(17)],
        255 => &[Key(13), MayEnd, DigitsUpTo(12)],
        8003 => &[Number(1, 0), Key(13), MayEnd, TextUpTo(16)],
        401 | 7023 | 8004 => &[COMPANY, MayEnd, TextUpTo(26)],
        8010 => &[COMPANY, MayEnd, PartNumber],
        8006 | 8026 => &[Key(14), PieceOfTotal],

        11..=13 | 15..=17 => &[DateOrMonth],
        4324 | 4325 => &[DateOrMonth, HOUR, MINUTE],
        4326 | 7006 => &[Date],
        7003 => &[Date, HOUR, MINUTE],
        7007 => &[Date, MayEnd, Date],
        7011 => &[Date, MayEnd, HOUR, MINUTE],
        8008 => &[Date, HOUR, MayEnd, MINUTE, MayEnd, SECOND],
        7250 => &[LongDate],
        7251 => &[LongDate, HOUR, MINUTE],

        // Measurements. The last digit of the identifier is the number of decimal places.
        3100..=3169 | 3200..=3379 | 3400..=3579 | 3600..=3699 if identifier % 10 <= 5 => &[Digits(6)],
        4321..=4323 => &[Number(1, 1)],
        7252 => &[OneOf(b"0129")],
        20 => &[Digits(2)],
        7241 => &[MediaType],
        3940..=3943 | 8111 => &[Digits(4)],
        3950..=3955 | 8005 => &[Digits(6)],
        4330..=4333 => &[Digits(6), MayEnd, Minus],
        7001 => &[Digits(13)],
        8001 => &[NonZero(4), NonZero(5), NonZero(3), OneOf(b"019"), Digits(1)],
        8040 | 8041 => &[Digits(15)],
        8043 => &[Digits(18), MayEnd, DigitsUpTo(2)],
        4309 => &[Degrees(180), Degrees(360)],
        8042 => &[Digits(32)],
        7004 => &[DigitsUpTo(4)],
        242 => &[DigitsUpTo(6)],
        30 | 37 => &[DigitsUpTo(8)],
        8019 => &[DigitsUpTo(10)],
        8011 => &[SerialNumber],
        8110 | 8112 => &[DigitsUpTo(70)],
        3900..=3909 | 3920..=3929 => &[DigitsUpTo(15)],

        422 | 424 | 426 => &[Country],
        423 | 425 => &[Country, MayEnd, Country, MayEnd, Country, MayEnd, Country, MayEnd, Country],
        3910..=3919 | 3930..=3939 => &[CURRENCY, DigitsUpTo(15)],
        421 => &[Country, TextUpTo(9)],
        7030..=7039 => &[CountryOr999, TextUpTo(27)],

        4307 | 4317 => &[CountryLetters],
        7040 => &[Digits(1), Text(2), ImporterIndex],
        7258 => &[PositionOfTotal],
        7230..=7239 => &[Text(2), TextUpTo(28)],
        7010 => &[TextUpTo(2)],
        427 | 7008 => &[TextUpTo(3)],
        7041 => &[TextUpTo(4)],
        7009 | 7255 => &[TextUpTo(10)],
        7005 => &[TextUpTo(12)],
        10 | 21 | 22 | 243 | 254 | 420 | 710..=717 | 4318 | 7020..=7022 | 7240 | 8002 | 8012 => &[TextUpTo(20)],
        7242 | 8020 => &[TextUpTo(25)],
        235 => &[TextUpTo(28)],
        90 | 240 | 241 | 250 | 251 | 400 | 403 | 4308 | 4319 | 7002 => &[TextUpTo(30)],
        4300 | 4301 | 4310 | 4311 | 4320 => &[EncodedUpTo(35)],
        7253 | 7254 | 7259 => &[EncodedUpTo(40)],
        8009 => &[TextUpTo(50)],
        4302..=4306 | 4312..=4316 | 7257 => &[EncodedUpTo(70)],
        8200 => &[TextUpTo(70)],
        91..=99 => &[TextUpTo(90)],
        7256 => &[EncodedUpTo(90)],
        8007 => &[Iban],
        8013 => &[ModelNumber],
        8014 => &[DeviceModelNumber],
        8030 => &[Signature],
        _ => return None,
    })
}

/// Whether every reader knows the value's length, so that no separator follows it (7.8.4). GS1 never extends this
/// list: a newer identifier needs a separator even if its length is fixed.
pub(super) const fn has_predefined_length(identifier: u16) -> bool {
    matches!(identifier, 0..=4 | 11..=20 | 410..=419 | 3100..=3699)
}

/// Whether GS1 forbids using the identifiers `lower` and `higher` together on one item (4.13). `lower` must be less
/// than `higher`.
pub(super) const fn excludes(lower: u16, higher: u16) -> bool {
    let is_same_measurement = matches!(lower, 3100..=3959) && lower / 10 == higher / 10;
    is_same_measurement
        || matches!(
            (lower, higher),
            (1, 2 | 3 | 37 | 255 | 8006)
                | (2, 3 | 255 | 8026)
                | (3, 37)
                | (21, 235)
                | (37, 8006)
                | (255, 415 | 8006 | 8020 | 8026)
                | (420, 421)
                | (421, 4307)
                | (422..=425, 426)
                | (3900..=3909, 3910..=3919 | 3940..=3943 | 8111)
                | (3920..=3939, 3930..=3939 | 3950..=3955)
                | (3940..=3943, 8111)
                | (3950..=3955, 8005)
                | (4330, 4331)
                | (4332, 4333)
                | (7250, 7251)
                | (7253..=7256, 7256 | 7259)
                | (8006, 8026)
                | (8017, 8018)
        )
}

impl Component {
    /// The minimum and maximum length.
    pub const fn lengths(self) -> (usize, usize) {
        match self {
            Digits(len) | NonZero(len) | Key(len) | Number(len, _) | Text(len) => (len as usize, len as usize),
            DigitsUpTo(max) | TextUpTo(max) | EncodedUpTo(max) => (1, max as usize),
            DateOrMonth | Date => (6, 6),
            LongDate => (8, 8),
            Minus | OneOf(_) | ImporterIndex => (1, 1),
            MediaType | CountryLetters => (2, 2),
            Country | CountryOr999 | PositionOfTotal => (3, 3),
            PieceOfTotal => (4, 4),
            Degrees(_) => (10, 10),
            SerialNumber => (1, 12),
            ModelNumber | DeviceModelNumber => (3, 25),
            Iban => (5, 34),
            PartNumber => (1, 26),
            Signature => (1, 90),
            MayEnd => (0, 0),
        }
    }
}
