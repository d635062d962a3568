use const_qr::stages::{Data, Layout};
use const_qr::{Encoder, Level, Mode, Qr, QrBuf, Version};
use fastrand::Rng;
use rxing::common::BitMatrix;
use rxing::common::cpp_essentials::DecoderResult;

pub const ALPHANUMERIC: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

pub fn bit_matrix(code: &Qr) -> BitMatrix {
    let mut matrix = BitMatrix::new(code.width() as u32, code.height() as u32).unwrap();
    for (y, row) in code.rows().enumerate() {
        for (x, dark) in row.enumerate() {
            matrix.set_bool(x as u32, y as u32, dark);
        }
    }
    matrix
}

/// What rxing reads from the modules.
#[track_caller]
pub fn decode(code: &Qr) -> DecoderResult<bool> {
    let result = rxing::qrcode::cpp_port::decoder::Decode(&bit_matrix(code));
    let result = result.unwrap_or_else(|error| panic!("{error}\n{code:?}"));
    assert!(result.error().is_none() && !result.isMirrored(), "{:?}\n{code:?}", result.error());
    result
}

#[track_caller]
pub fn decoded_bytes(code: &Qr) -> Vec<u8> {
    decode(code).content().bytes().to_vec()
}

#[track_caller]
pub fn encoded(encoder: Encoder, text: &str) -> QrBuf {
    encoder.encode(text).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn refusal(encoder: Encoder, text: &str) -> String {
    encoder.encode::<4071>(text).unwrap_err().to_string()
}

/// The bit stream as `0` and `1`, without terminator or padding.
pub fn bit_stream(encoder: Encoder, data: Data) -> String {
    let (mut scratch, mut codewords) = ([0; 4000], [0; 3000]);
    let plan = encoder.plan(data, &mut scratch).unwrap();
    let bits: String = plan.data_codewords(&mut codewords).unwrap().iter().map(|byte| format!("{byte:08b}")).collect();
    bits[..plan.fit().used_bits()].into()
}

pub fn modes(encoder: Encoder, text: &str) -> Vec<(Mode, String)> {
    let mut scratch = [0; 4000];
    let plan = encoder.plan(Data::Text(text), &mut scratch).unwrap();
    plan.segments().map(|span| (span.mode, String::from_utf8(span.input.into()).unwrap())).collect()
}

pub fn random_text(random: &mut Rng, alphabet: &str, len: usize) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..len).map(|_| alphabet[random.usize(..alphabet.len())]).collect()
}

/// Random text for which `mode` is the most compact mode.
pub fn text_in(mode: Mode, random: &mut Rng, len: usize) -> String {
    let alphabet = match mode {
        Mode::Numeric => &ALPHANUMERIC[..10],
        Mode::Alphanumeric => &ALPHANUMERIC[10..],
        Mode::Byte => "abcdefghijklmnopqrstuvwxyz!#_",
        _ => "点茗日本中文山川",
    };
    random_text(random, alphabet, len)
}

/// Runs of digits, capitals and lower case. Their lengths are near those at which switching modes starts to save bits.
pub fn mixed_text(random: &mut Rng, len: usize) -> String {
    let mut text = String::new();
    while text.len() < len {
        let mode = [Mode::Numeric, Mode::Alphanumeric, Mode::Byte][random.usize(..3)];
        let longest = random.usize(1..20);
        let run = random.usize(1..=longest);
        text += &text_in(mode, random, run);
    }
    text[..len].into()
}

pub fn rmqr_versions() -> impl Iterator<Item = Version> {
    let sizes = (7..=17).step_by(2).flat_map(|height| [27, 43, 59, 77, 99, 139].map(|width| (height, width)));
    sizes
        .filter(|&(height, width)| width > 27 || height == 11 || height == 13)
        .map(|(height, width)| Version::Rmqr { height, width })
}

/// Every version of every family, at each level that it has.
pub fn layouts() -> impl Iterator<Item = Layout> {
    let versions = (1..=40).map(Version::Standard).chain((1..=4).map(Version::Micro)).chain(rmqr_versions());
    versions.flat_map(|version| Level::ALL.map(|level| Layout::new(version, level))).flatten()
}

pub fn encoder_for(layout: &Layout) -> Encoder {
    Encoder::new(layout.level()).symbol_version(layout.version())
}
