//! Colour arithmetic: brightness and contrast.

use qr_core::render::Color;

/// How much darker `foreground` is than `background` when both are drawn on a white page, from -1 to 1.
pub(crate) fn contrast(foreground: Color, background: Color) -> f32 {
    let background = on_white(background);
    luma(background) - luma(on_opaque(foreground, background))
}

/// Brightness as a camera reports it (ITU-R BT.601).
pub(crate) fn luma([r, g, b]: [f32; 3]) -> f32 {
    0.299 * r + 0.587 * g + 0.114 * b
}

/// The red, green and blue of `color` drawn on a white page, each from 0 to 1.
pub(crate) fn on_white(color: Color) -> [f32; 3] {
    on_opaque(color, [1.0; 3])
}

fn on_opaque(color: Color, background: [f32; 3]) -> [f32; 3] {
    let (rgb, alpha) = ([color.r, color.g, color.b], f32::from(color.alpha) / 255.0);
    std::array::from_fn(|channel| f32::from(rgb[channel]) / 255.0 * alpha + background[channel] * (1.0 - alpha))
}
