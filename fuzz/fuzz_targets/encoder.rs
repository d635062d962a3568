//! Checks that no data, options or buffer make the encoder panic, and that the codes that it makes can be decoded.

#![no_main]

use arbitrary::Arbitrary;
use qr_core::{Charset, Encoder, Level, Qr, QrBuf, Segment};
use rxing::common::BitMatrix;
use rxing::common::cpp_essentials::DecoderResult;

#[derive(Arbitrary, Debug)]
enum Setting {
    Level(u8),
    MinVersion(u8),
    MaxVersion(u8),
    MaxHeight(u8),
    Mask(u8),
    Charset(u8),
    Fnc1Second(u8),
    Boost,
    Micro,
    Rmqr,
    Gs1,
}

#[derive(Arbitrary, Debug)]
enum Input<'a> {
    Text(&'a str, u8),
    Bytes(&'a [u8], u8),
    Split(&'a str, u8),
    Segments(Vec<(u8, &'a str)>),
}

#[derive(Arbitrary, Debug)]
struct Case<'a> {
    buffer: u8,
    settings: Vec<Setting>,
    input: Input<'a>,
}

fn apply(encoder: Encoder, setting: &Setting) -> Encoder {
    match *setting {
        Setting::Level(index) => encoder.level(Level::ALL[usize::from(index % 4)]),
        Setting::MinVersion(number) => encoder.min_version(number),
        Setting::MaxVersion(number) => encoder.max_version(number),
        Setting::MaxHeight(modules) => encoder.max_height(modules),
        Setting::Mask(mask) => encoder.mask(mask),
        Setting::Charset(index) => encoder.charset(Charset::ALL[usize::from(index % 5)]),
        Setting::Fnc1Second(application) => encoder.fnc1_second(application),
        Setting::Boost => encoder.boost(true),
        Setting::Micro => encoder.micro(),
        Setting::Rmqr => encoder.rmqr(),
        Setting::Gs1 => encoder.gs1(),
    }
}

fn decode(code: &Qr) -> DecoderResult<bool> {
    let mut matrix = BitMatrix::new(code.width() as u32, code.height() as u32).unwrap();
    for (y, row) in code.rows().enumerate() {
        row.enumerate().for_each(|(x, dark)| matrix.set_bool(x as u32, y as u32, dark));
    }
    rxing::qrcode::cpp_port::decoder::Decode(&matrix).unwrap()
}

const FIRST_ECI_KIND: u8 = 200;

fn segment<'a>(&(kind, text): &(u8, &'a str)) -> Segment<'a> {
    match kind {
        0..40 => Segment::numeric(text),
        40..80 => Segment::alphanumeric(text),
        80..120 => Segment::kanji(text),
        120..160 => Segment::hanzi(text),
        160..FIRST_ECI_KIND => Segment::bytes(text.as_bytes()),
        _ => Segment::eci(u32::from(kind) << (text.len() % 24)),
    }
}

fn run<const N: usize>(Case { settings, input, .. }: &Case<'_>) -> Result<(), qr_core::Error> {
    let encoder = settings.iter().fold(Encoder::default(), apply);
    let (expected, codes): (Vec<u8>, Vec<QrBuf<N>>) = match *input {
        Input::Text(text, times) => {
            (text.repeat(times.into()).into(), vec![encoder.encode(&text.repeat(times.into()))?])
        }
        Input::Bytes(bytes, times) => {
            (bytes.repeat(times.into()), vec![encoder.encode_bytes(&bytes.repeat(times.into()))?])
        }
        Input::Split(text, times) => {
            let text = text.repeat(times.into());
            let parts = encoder.split(&text)?;
            assert!((0..parts.count()).all(|index| parts.measure(index).is_ok()));
            (text.clone().into(), (0..parts.count()).map(|index| parts.encode(index)).collect::<Result<_, _>>()?)
        }
        Input::Segments(ref segments) => {
            let code = encoder.encode_segments(&segments.iter().map(segment).collect::<Vec<_>>())?;
            // rxing refuses an ECI that it does not know.
            if segments.iter().any(|&(kind, _)| kind >= FIRST_ECI_KIND) {
                return Ok(());
            }
            (segments.iter().flat_map(|(_, text)| text.bytes()).collect(), vec![code])
        }
    };
    let has = |wanted: fn(&Setting) -> bool| settings.iter().any(wanted);
    // Skip the cases in which rxing does not return the input: under FNC1 it misreads `%%`, and with FNC1 in second
    // position it puts the application indicator before the data.
    if has(|setting| matches!(setting, Setting::Fnc1Second(_)))
        || has(|setting| matches!(setting, Setting::Gs1)) && expected.contains(&b'%')
    {
        return Ok(());
    }
    let read: Vec<u8> = codes.iter().flat_map(|code| decode(code).content().bytes().to_vec()).collect();
    let may_be_converted = matches!(input, Input::Segments(_))
        || has(|setting| matches!(setting, Setting::Charset(index) if index % 5 > 1));
    if may_be_converted && !expected.is_ascii() {
        // rxing returns bytes in the chosen charset, not UTF-8, so compare only the bytes below `@`, which are never
        // part of a multi-byte character. `tests/api/charsets.rs` checks the charset tables against encoding_rs.
        let ascii = |bytes: &[u8]| bytes.iter().filter(|byte| **byte < b'@').copied().collect::<Vec<_>>();
        assert_eq!(ascii(&read), ascii(&expected));
    } else {
        assert_eq!(read, expected);
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|case: Case<'_>| {
    let sizes = [run::<0>, run::<22>, run::<63>, run::<99>, run::<306>, run::<456>, run::<457>, run::<4071>];
    if let Err(error) = sizes[usize::from(case.buffer).min(7)](&case) {
        assert!(!error.to_string().is_empty());
    }
});
