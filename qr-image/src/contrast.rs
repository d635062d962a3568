//! Whether a reader can tell two colours apart.

use std::fmt;

use qr_core::render::Color;

/// The least difference in brightness, out of 1: that of grade C in ISO/IEC 15415.
const LEAST_CONTRAST: f32 = 0.4;

/// A reason why an image may not scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Warning {
    /// The two colours are too close in brightness.
    LowContrast,
    /// The dark colour is the lighter of the two.
    Inverted,
}

impl Warning {
    pub(crate) fn for_colors(dark: Color, light: Color) -> Option<Self> {
        let light = on_white(light);
        let contrast = luma(light) - luma(over(dark, light));
        if contrast.abs() < LEAST_CONTRAST {
            Some(Self::LowContrast)
        } else {
            (contrast < 0.0).then_some(Self::Inverted)
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LowContrast => {
                "the colours are too close to scan well; make the dark one darker or the light one lighter"
            }
            Self::Inverted => "the colours are inverted, which many readers cannot scan; swap dark and light",
        })
    }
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

/// `dark` covering a share of a pixel of `light`.
pub(crate) fn mix(dark: Color, share: f32, light: Color) -> Color {
    let top = share * f32::from(dark.alpha) / 255.0;
    let bottom = (1.0 - top) * f32::from(light.alpha) / 255.0;
    if top == 0.0 {
        return light;
    }
    let channel =
        |dark: u8, light: u8| ((f32::from(dark) * top + f32::from(light) * bottom) / (top + bottom)).round() as u8;
    let alpha = ((top + bottom) * 255.0).round() as u8;
    Color { r: channel(dark.r, light.r), g: channel(dark.g, light.g), b: channel(dark.b, light.b), alpha }
}
