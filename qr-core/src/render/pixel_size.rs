//! Works out how many pixels a code takes, and checks that it fits.

use crate::types::error::Error;
use crate::types::view::QrView;

/// The options that decide how large a code is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sizing {
    pub scale: Scale,
    pub quiet_zone: u8,
    /// The width to which the quiet zone may shrink, if it may.
    pub min_quiet_zone: Option<u8>,
}

/// The number of pixels along the side of a module.
#[derive(Clone, Copy, Debug)]
pub(super) enum Scale {
    /// One pixel, unless there is an area to fill.
    Unset,
    Exactly(u16),
    /// The largest that fits in a width and a height.
    Within(u32, u32),
}

impl Sizing {
    #[inline(always)]
    pub const fn of(qr: QrView<'_>) -> Self {
        Self { scale: Scale::Unset, quiet_zone: qr.quiet_zone(), min_quiet_zone: None }
    }

    /// The size at which `qr` is drawn. If `area` is given, the quiet zone also shrinks to fit that, as far as it may.
    ///
    /// If no scale fits, it chooses 1, so that the error from `check` reports the smallest size that the code needs.
    #[inline(always)]
    pub const fn resolve(&self, qr: QrView<'_>, area: Option<(u32, u32)>) -> PixelSize {
        let least = if let Some(modules) = self.min_quiet_zone { modules } else { self.quiet_zone };
        let mut size = PixelSize { scale: 1, quiet_zone: least, columns: qr.width() as u8, rows: qr.height() as u8 };
        let mut room = area;
        match self.scale {
            Scale::Unset => {}
            Scale::Exactly(scale) => size.scale = scale,
            Scale::Within(width, height) => {
                let (columns, rows) = size.pixels();
                size.scale = clamp(min(quotient(width, columns), quotient(height, rows)), 1, u16::MAX as u32) as u16;
                room = Some(if let Some(area) = area {
                    (min(area.0, width), min(area.1, height))
                } else {
                    (width, height)
                });
            }
        }
        if least < self.quiet_zone {
            size.quiet_zone = match room {
                Some(room) => clamp(size.margin_in(room), least as u32, self.quiet_zone as u32) as u8,
                None => self.quiet_zone,
            };
        }
        size
    }

    /// Checks a result of `resolve`.
    #[inline(always)]
    pub const fn check(&self, size: &PixelSize) -> Result<(), Error> {
        match self.scale {
            Scale::Within(width, height) => check_screen(size.pixels(), (width, height)),
            _ => check_scale(size.scale),
        }
    }
}

/// The size of a code at an integer scale.
#[derive(Clone, Copy, Debug)]
pub(super) struct PixelSize {
    pub scale: u16,
    pub quiet_zone: u8,
    columns: u8,
    rows: u8,
}

impl PixelSize {
    /// The width and height, including the quiet zone.
    pub const fn pixels(&self) -> (u32, u32) {
        (
            extent(self.columns as usize, self.quiet_zone, self.scale),
            extent(self.rows as usize, self.quiet_zone, self.scale),
        )
    }

    /// The width and height without the quiet zone.
    pub const fn symbol_pixels(&self) -> (u32, u32) {
        Self { quiet_zone: 0, ..*self }.pixels()
    }

    /// The widest quiet zone that fits in `room`.
    const fn margin_in(&self, room: (u32, u32)) -> u32 {
        let (columns, rows) = (quotient(room.0, self.scale as u32), quotient(room.1, self.scale as u32));
        min(columns.saturating_sub(self.columns as u32), rows.saturating_sub(self.rows as u32)) / 2
    }
}

const fn quotient(dividend: u32, divisor: u32) -> u32 {
    if let Some(quotient) = dividend.checked_div(divisor) { quotient } else { 0 }
}

const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

const fn clamp(value: u32, lowest: u32, highest: u32) -> u32 {
    if value < lowest { lowest } else { min(value, highest) }
}

/// The length in pixels of a side that has `modules` modules, plus the quiet zone at both ends. Even the largest
/// symbol, quiet zone and scale give a result that fits in a `u32`.
pub(super) const fn extent(modules: usize, quiet_zone: u8, scale: u16) -> u32 {
    (modules as u32 + 2 * quiet_zone as u32) * scale as u32
}

pub(super) const fn check_scale(scale: u16) -> Result<(), Error> {
    if scale == 0 { Err(Error::Invalid { reason: "the scale must be at least 1" }) } else { Ok(()) }
}

pub(super) const fn check_screen(needed: (u32, u32), available: (u32, u32)) -> Result<(), Error> {
    if needed.0 > available.0 || needed.1 > available.1 { Err(Error::Screen { needed, available }) } else { Ok(()) }
}
