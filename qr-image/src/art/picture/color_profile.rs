//! Converting pixels from a file's colour space to sRGB.

use std::sync::Arc;

use image::RgbaImage;
use moxcms::{
    Chromaticity, ColorPrimaries, ColorProfile, DataColorSpace, Layout, Transform8BitExecutor, TransformOptions, XyY,
    curve_from_gamma,
};

use super::pixels::{premultiply, unpremultiply};
use crate::warning::Warning;

/// A profile that changes no test colour by more than this is treated as sRGB, and the pixels are left alone.
const MAX_SRGB_DIFFERENCE: u8 = 2;

pub(super) fn from_icc(icc: &[u8]) -> Result<ColorProfile, Warning> {
    ColorProfile::new_from_slice(icc).map_err(|_| Warning::BadColorProfile)
}

/// The colour space that the `gAMA` and `cHRM` chunks of a PNG file describe (PNG, 11.3.2), if it has either.
pub(super) fn from_png_chunks(gamma: Option<&[u8]>, chromaticities: Option<&[u8]>) -> Option<ColorProfile> {
    // Both chunks hold numbers that are multiplied by 100,000.
    let numbers = |data: Option<&[u8]>| -> Vec<f32> {
        data.unwrap_or_default().as_chunks().0.iter().map(|&bytes| u32::from_be_bytes(bytes) as f32 / 1e5).collect()
    };
    gamma.or(chromaticities)?;
    let mut profile = ColorProfile::new_srgb();
    profile.cicp = None;
    // Many programs write a gamma of 1/2.2 when they mean the curve of sRGB.
    if let [gamma @ (0.1..0.44 | 0.47..10.0)] = numbers(gamma)[..] {
        let curve = Some(curve_from_gamma(1.0 / gamma));
        (profile.red_trc, profile.green_trc, profile.blue_trc) = (curve.clone(), curve.clone(), curve);
    }
    if let [white, red, green, blue] = *numbers(chromaticities).as_chunks().0
        && [white, red, green, blue].iter().all(|&[x, y]| x <= 1.0 && y > 0.0 && y <= 1.0)
    {
        let [red, green, blue] = [red, green, blue].map(|[x, y]| Chromaticity::new(x, y));
        profile.update_rgb_colorimetry(
            XyY::new(white[0].into(), white[1].into(), 1.0),
            ColorPrimaries { red, green, blue },
        );
    }
    Some(profile)
}

/// Adobe RGB, if the EXIF block marks the file as that. Cameras do this instead of embedding a profile.
pub(super) fn from_exif(exif: &[u8]) -> Option<ColorProfile> {
    // The mark is the tag InteropIndex (1), of the type ASCII (2), with the four bytes `R03\0`, in either byte order.
    const ENTRIES: [&[u8]; 2] = [b"\x01\0\x02\0\x04\0\0\0R03\0", b"\0\x01\0\x02\0\0\0\x04R03\0"];
    exif.windows(12).any(|entry| ENTRIES.contains(&entry)).then(ColorProfile::new_adobe_rgb)
}

/// Converts a frame of RGB or grey pixels, with premultiplied alpha, from `profile`.
pub(super) fn convert_rgb(frame: &mut RgbaImage, profile: &ColorProfile, is_grey: bool) -> Result<(), Warning> {
    match profile.color_space {
        DataColorSpace::Rgb => {
            let transform = to_srgb(profile, Layout::Rgb)?;
            if !is_identity(&*transform)? {
                map_colors(frame, &|colors| apply(&*transform, colors, 3))?;
            }
            Ok(())
        }
        DataColorSpace::Gray if is_grey => {
            let table = apply(&*to_srgb(profile, Layout::Gray)?, &Vec::from_iter(0..=u8::MAX), 1)?;
            map_colors(frame, &|colors| Ok(colors.iter().map(|&level| table[3 * usize::from(level)]).collect()))
        }
        // The profile does not match the pixels, as when a converter has kept the profile of the original colour space.
        // Viewers ignore such a profile, and so do we.
        _ => Ok(()),
    }
}

/// Converts a frame whose four channels are the amounts of cyan, magenta, yellow and black ink to opaque sRGB.
///
/// Without a usable profile, a simple formula approximates the colours, and a warning is returned.
pub(super) fn convert_cmyk(frame: &mut RgbaImage, icc: Option<&[u8]>) -> Option<Warning> {
    let profile = icc.and_then(|icc| from_icc(icc).ok());
    let profile = profile.filter(|profile| profile.color_space == DataColorSpace::Cmyk);
    let convert = |profile| {
        // moxcms uses its RGBA layout for any four channels.
        let transform = to_srgb(&profile, Layout::Rgba).ok()?;
        Some((apply(&*transform, frame, 4).ok()?, apply(&*transform, &[u8::MAX; 4], 4).ok()?))
    };
    let Some((converted, darkest)) = profile.and_then(convert) else {
        for pixel in frame.pixels_mut() {
            // Each channel is the light that its ink lets through, multiplied by the light that the black ink lets
            // through. That is the same arithmetic as premultiplying alpha.
            pixel.0 = pixel.0.map(|ink| u8::MAX - ink);
            premultiply(pixel);
            pixel[3] = u8::MAX;
        }
        return Some(Warning::CmykWithoutProfile);
    };
    let curve = black_point_compensation(darkest[1]);
    for (pixel, rgb) in frame.pixels_mut().zip(converted.chunks(3)) {
        let [r, g, b] = [rgb[0], rgb[1], rgb[2]].map(|channel| curve[usize::from(channel)]);
        pixel.0 = [r, g, b, u8::MAX];
    }
    None
}

/// The darkest colour that inks can print is a dark grey. Design programs show it as black, and stretch the other
/// levels to match. This returns a lookup table that does the same. `darkest` is the sRGB level of that dark grey.
fn black_point_compensation(darkest: u8) -> [u8; 256] {
    let to_linear = |level: u8| match f32::from(level) / 255.0 {
        level @ ..=0.04045 => level / 12.92,
        level => ((level + 0.055) / 1.055).powf(2.4),
    };
    let to_srgb = |light: f32| if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 };
    // A profile whose darkest colour is not dark at all gets no compensation.
    let black = if darkest < 128 { to_linear(darkest) } else { 0.0 };
    std::array::from_fn(|level| (255.0 * to_srgb((to_linear(level as u8) - black) / (1.0 - black)) + 0.5) as u8)
}

fn to_srgb(profile: &ColorProfile, layout: Layout) -> Result<Arc<Transform8BitExecutor>, Warning> {
    let srgb = ColorProfile::new_srgb();
    profile
        .create_transform_8bit(layout, &srgb, Layout::Rgb, TransformOptions::default())
        .map_err(|_| Warning::BadColorProfile)
}

/// Transforms pixels of `channels` bytes each into pixels of three bytes.
fn apply(transform: &Transform8BitExecutor, source: &[u8], channels: usize) -> Result<Vec<u8>, Warning> {
    let mut rgb = vec![0; source.len() / channels * 3];
    transform.transform(source, &mut rgb).map_err(|_| Warning::BadColorProfile)?;
    Ok(rgb)
}

fn is_identity(transform: &Transform8BitExecutor) -> Result<bool, Warning> {
    const LEVELS: [u8; 4] = [32, 96, 160, 224];
    let colors: Vec<u8> =
        (0..64).flat_map(|index| [index / 16, index / 4 % 4, index % 4].map(|at| LEVELS[at])).collect();
    Ok(apply(transform, &colors, 3)?.iter().zip(&colors).all(|(new, old)| new.abs_diff(*old) <= MAX_SRGB_DIFFERENCE))
}

type ColorMap<'a> = &'a dyn Fn(&[u8]) -> Result<Vec<u8>, Warning>;

/// Replaces the colours of `frame` and keeps its alpha. `convert` maps RGB bytes that are not premultiplied.
fn map_colors(frame: &mut RgbaImage, convert: ColorMap<'_>) -> Result<(), Warning> {
    let colors: Vec<u8> = frame.pixels().map(unpremultiply).flat_map(|color| [color.r, color.g, color.b]).collect();
    for (pixel, rgb) in frame.pixels_mut().zip(convert(&colors)?.chunks(3)) {
        pixel.0[..3].copy_from_slice(rgb);
        premultiply(pixel);
    }
    Ok(())
}
