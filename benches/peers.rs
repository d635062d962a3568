//! Text to matrix at level M, beside four other crates, with mask search and segmentation included.
//!
//! Each encoder gets the same varied texts, so that no branch predictor learns one of them. The
//! encoders take turns, and each one's best round counts, since noise only ever adds time.

use std::hint::black_box;
use std::time::{Duration, Instant};

const SIZES: [usize; 5] = [14, 42, 120, 500, 2300];
const TEXTS: usize = 100;
const ROUNDS: usize = 7;
const SHORTEST_ROUND: Duration = Duration::from_millis(30);

type Encode = fn(&str) -> usize;

/// Each returns the width of its symbol, or 0 if it refuses the text.
const ENCODERS: [(&str, Encode); 5] = [
    ("const-qr", |text| black_box(&const_qr::encode(text, const_qr::Level::M)).as_ref().unwrap().width()),
    ("fast_qr", |text| black_box(&fast_qr::QRBuilder::new(text).ecl(fast_qr::ECL::M).build()).as_ref().unwrap().size),
    ("qrcodegen", |text| {
        use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};
        let segments = QrSegment::make_segments(text);
        let code =
            QrCode::encode_segments_advanced(&segments, QrCodeEcc::Medium, Version::MIN, Version::MAX, None, false);
        black_box(code).unwrap().size() as usize
    }),
    ("qrcode", |text| {
        black_box(qrcode::QrCode::with_error_correction_level(text, qrcode::EcLevel::M)).map_or(0, |code| code.width())
    }),
    ("qrcode-generator", |text| {
        use qrcode_generator::qr::{Encoder, ErrorCorrection};
        black_box(Encoder::new(ErrorCorrection::Medium).boost_error_correction(false).encode_text(text)).unwrap().size()
    }),
];

/// Words in lower case, capitalised and in capitals, with numbers and punctuation among them.
fn varied_text(random: &mut fastrand::Rng, len: usize) -> String {
    let mut text = String::from(random.lowercase());
    while text.len() < len {
        let kind = random.u8(..10);
        for index in 0..random.usize(2..9) {
            text.push(match (kind, index) {
                (0, _) => random.digit(10),
                (1, _) | (2..=4, 0) => random.uppercase(),
                _ => random.lowercase(),
            });
        }
        text.push(char::from(b"    ,./-?="[random.usize(..10)]));
    }
    text.truncate(len);
    text
}

/// Microseconds a text.
fn round(encode: Encode, texts: &[String]) -> f64 {
    let start = Instant::now();
    let mut calls = 0;
    while start.elapsed() < SHORTEST_ROUND {
        for text in texts {
            black_box(encode(black_box(text)));
        }
        calls += texts.len();
    }
    start.elapsed().as_secs_f64() * 1e6 / calls as f64
}

fn main() {
    let mut random = fastrand::Rng::with_seed(1);
    let names = ENCODERS.map(|(name, _)| name).join(" | ");
    println!("Microseconds a code.\n\n| Bytes | {names} | Best peer / const-qr |\n|{}", "--:|".repeat(7));
    let mut product = 1.0;
    for size in SIZES {
        // Near the limit, qrcode's segments come out too long for some texts. Those are left out.
        let texts: Vec<String> = (0..100 * TEXTS)
            .map(|_| varied_text(&mut random, size))
            .filter(|text| ENCODERS.iter().all(|(_, encode)| encode(text) > 0))
            .take(TEXTS)
            .collect();
        assert_eq!(texts.len(), TEXTS, "too few texts that every encoder takes");
        let mut best = [f64::INFINITY; ENCODERS.len()];
        for _ in 0..ROUNDS {
            for (best, (_, encode)) in best.iter_mut().zip(ENCODERS) {
                *best = best.min(round(encode, &texts));
            }
        }
        let ratio = best[1..].iter().copied().fold(f64::INFINITY, f64::min) / best[0];
        product *= ratio;
        println!("| {size} | {} | {ratio:.1} |", best.map(|time| format!("{time:.2}")).join(" | "));
    }
    println!("\nGeometric mean of the ratios: {:.1}", product.powf(1.0 / SIZES.len() as f64));
}
