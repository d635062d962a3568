//! `--explain`: describes the result of each stage of the encoder.

use const_qr::stages::{Header, Penalty, Plan, Span, Unmasked};
use const_qr::{Error, Qr, buffer_len};

use crate::generate::Symbols;

const MAX_SHOWN_CHARACTERS: usize = 48;

/// Describes every symbol. If `has_secret` is set, the description leaves out the text and the codewords, from which
/// the secret could be read.
pub fn describe_all(symbols: &Symbols<'_>, has_secret: bool) -> Result<String, Error> {
    let mut scratch = vec![0; buffer_len(40)];
    (0..symbols.count())
        .map(|index| describe(&symbols.plan(index, &mut scratch)?, &symbols.encode(index)?, has_secret))
        .collect()
}

fn describe(plan: &Plan<'_>, code: &Qr, has_secret: bool) -> Result<String, Error> {
    let (fit, layout) = (plan.fit(), plan.layout());
    let (version, level, mask) = (code.version(), code.level(), code.mask());
    let mut lines = vec![
        format!("Version {version}, level {level}, mask {mask}: {}x{} modules", code.width(), code.height()),
        format!("Bits: {} used, {} free", fit.used_bits(), fit.free_bits()),
        "\nSegments".into(),
    ];
    let header_bits = fit.used_bits() - plan.segments().map(|span| span.bits).sum::<usize>();
    if header_bits > 0 {
        let names: Vec<_> = plan.headers().map(header_name).collect();
        lines.push(format!("  {:<12} {header_bits:>5} bits  {}", "header", names.join("; ")));
    }
    let input = |span: &Span<'_>| if has_secret { "(hidden)".into() } else { quoted(span) };
    lines.extend(plan.segments().map(|span| format!("  {:<12} {:>5} bits  {}", span.mode, span.bits, input(&span))));

    let (mut data, mut check, mut message) =
        (vec![0; layout.data_len()], vec![0; layout.check_len()], vec![0; layout.message_len()]);
    plan.data_codewords(&mut data)?;
    if has_secret {
        lines.push("\nThe text and the codewords are hidden, because they contain a secret".into());
    }
    for block in (0..layout.blocks()).filter(|_| !has_secret) {
        let codewords = &data[layout.block_data(block)];
        lines.push(format!("\nCodewords of block {} of {}", block + 1, layout.blocks()));
        lines.push(format!("  data   {}", hex(codewords)));
        lines.push(format!("  check  {}", hex(layout.check_codewords(codewords, &mut check)?)));
    }

    let placed: Unmasked = layout.place(layout.interleave(&data, &mut message)?)?;
    if placed.penalty(0).is_some() {
        lines.push("\nMask   Runs  Blocks  Finders  Balance  Total penalty".into());
    }
    for (number, penalty) in (0..8).filter_map(|number| Some((number, placed.penalty(number)?))) {
        let Penalty { runs, blocks, finders, balance } = penalty;
        let mark = if number == mask { "  chosen" } else { "" };
        lines.push(format!("{number:>4} {runs:>6} {blocks:>7} {finders:>8} {balance:>8} {:>6}{mark}", penalty.total()));
    }
    Ok(lines.join("\n") + "\n\n")
}

fn header_name(header: Header) -> String {
    match header {
        Header::StructuredAppend { index, count, parity, .. } => {
            format!("Structured Append, symbol {} of {count}, parity {parity:02X}", index + 1)
        }
        Header::Eci(26) => "ECI 26, UTF-8".into(),
        Header::Gs1 => "FNC1 in first position, GS1".into(),
        Header::Fnc1Second(application) => format!("FNC1 in second position, application {application}"),
        other => format!("{other:?}"),
    }
}

/// Quotes the start of a segment's input, with control characters escaped.
fn quoted(span: &Span<'_>) -> String {
    let whole: String = match str::from_utf8(span.input) {
        Ok(text) => text.escape_debug().collect(),
        Err(_) => span.input.escape_ascii().to_string(),
    };
    let shown: String = whole.chars().take(MAX_SHOWN_CHARACTERS).collect();
    format!("\"{shown}\"{}", if shown.len() < whole.len() { "..." } else { "" })
}

fn hex(codewords: &[u8]) -> String {
    let line = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ");
    codewords.chunks(24).map(line).collect::<Vec<_>>().join("\n         ")
}
