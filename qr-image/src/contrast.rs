//! Whether a reader can tell two colours apart.

use qr_core::render::Color;

/// How much darker `ink` on `ground` is than the ground, on a white page: from -1 to 1.
pub(crate) fn contrast(ink: Color, ground: Color) -> f32 {
    let ground = on_white(ground);
    luma(ground) - luma(over(ink, ground))
}

/// Brightness as a reader's camera reports it (ITU-R BT.601).
pub(crate) fn luma([r, g, b]: [f32; 3]) -> f32 {
    0.299 * r + 0.587 * g + 0.114 * b
}

/// Red, green and blue from 0 to 1, as they show on a white page.
pub(crate) fn on_white(color: Color) -> [f32; 3] {
    over(color, [1.0; 3])
}

fn over(color: Color, ground: [f32; 3]) -> [f32; 3] {
    let (ink, alpha) = ([color.r, color.g, color.b], f32::from(color.alpha) / 255.0);
    std::array::from_fn(|channel| f32::from(ink[channel]) / 255.0 * alpha + ground[channel] * (1.0 - alpha))
}
