//! Whether a terminal shows light text on a dark ground.

use std::env;

/// The brightness of xterm's first sixteen colours, out of 255.
const BRIGHTNESS: [u8; 16] = [0, 61, 120, 182, 27, 85, 144, 229, 127, 76, 150, 226, 111, 105, 179, 255];

/// Most terminals are dark. Some name their colours in `COLORFGBG`, as in `0;15` or `0;default;15`.
pub fn is_dark() -> bool {
    let colors = env::var("COLORFGBG").unwrap_or_default();
    let mut colors = colors.split(';').map(|number| number.trim().parse().ok().map(brightness));
    match (colors.next_back().flatten(), colors.next().flatten()) {
        (Some(ground), Some(ink)) if ground != ink => ground < ink,
        (Some(ground), _) => ground < 128,
        (None, Some(ink)) => ink >= 128,
        (None, None) => true,
    }
}

/// After the first sixteen come a cube of six steps a side, and then a ramp of greys.
fn brightness(color: u8) -> u32 {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * u32::from(step) };
    match color {
        0..16 => BRIGHTNESS[usize::from(color)].into(),
        16..232 => {
            let cube = color - 16;
            (30 * level(cube / 36) + 59 * level(cube / 6 % 6) + 11 * level(cube % 6)) / 100
        }
        232.. => 8 + 10 * u32::from(color - 232),
    }
}
