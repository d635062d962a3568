//! Walks `HELLO WORLD` through each stage of the encoder, at version 1 and level M. docs/pipeline.md explains the
//! output.

use const_qr::stages::{Data, Pattern, Role};
use const_qr::{Encoder, Error, Level, buffer_len};

const SIDE: usize = 21;

fn main() -> Result<(), Error> {
    let mut scratch = [0; 16];
    let plan = Encoder::new(Level::M).plan(Data::Text("HELLO WORLD"), &mut scratch)?;
    let layout = plan.layout();
    println!("1. Segments, in version {}", layout.version());
    for span in plan.segments() {
        println!("   {} \"{}\": {} bits", span.mode, span.input.escape_ascii(), span.bits);
    }

    let (mut data, mut check, mut message) = ([0; 16], [0; 10], [0; 26]);
    let data = plan.data_codewords(&mut data)?;
    let bits: String = data.iter().map(|codeword| format!("{codeword:08b}")).collect();
    println!("2. Bit stream\n   {}", &bits[..plan.fit().used_bits()]);
    println!("3. Data codewords\n   {data:?}");
    println!("4. Check codewords\n   {:?}", layout.check_codewords(data, &mut check)?);
    let message = layout.interleave(data, &mut message)?;
    println!("5. Message\n   {message:?}");

    let patterns = layout.function_patterns::<{ buffer_len(1) }>()?;
    let placed = layout.place::<{ buffer_len(1) }>(message)?;
    let mut roles = [Role::Remainder; SIDE * SIDE];
    let roles = layout.roles(&mut roles)?;
    println!("6. Function patterns; the role of each module; the message placed");
    for y in 0..SIDE {
        let row = |cell: &dyn Fn(usize) -> char| (0..SIDE).map(cell).collect::<String>();
        let ink = |is_dark| if is_dark { '#' } else { '.' };
        let (before, after) = (row(&|x| ink(patterns.get(x, y))), row(&|x| ink(placed.get(x, y))));
        println!("   {before}   {}   {after}", row(&|x| letter(roles[y * SIDE + x])));
    }

    println!("7. Penalties");
    for (mask, penalty) in (0..8).filter_map(|mask| Some((mask, placed.penalty(mask)?))) {
        println!("   mask {mask}: {:>4} = {penalty:?}", penalty.total());
    }
    let mask = placed.best_mask();
    println!("8. Mask {mask}, with format bits {:015b}\n{}", layout.format_bits(mask)?, placed.finish(mask)?);
    Ok(())
}

/// Data codewords are `a` to `p`, and check codewords `0` to `9`.
fn letter(role: Role) -> char {
    match role {
        Role::Data(bit) => char::from(b'a' + bit.codeword),
        Role::Check(bit) => char::from(b'0' + bit.codeword),
        Role::Function(Pattern::Format) => 'F',
        Role::Function(_) | Role::Remainder => ' ',
    }
}
