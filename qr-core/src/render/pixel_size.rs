//! Works out how many pixels a code takes, and checks that it fits.

use crate::types::error::Error;
use crate::types::view::QrView;

/// The size of a code at an integer scale, which is the number of pixels along the side of a module. The scale is
/// either given, or the largest that fits some bounds.
#[derive(Clone, Copy, Debug)]
pub(super) struct PixelSize {
    pub scale: u16,
    pub quiet_zone: u8,
    columns: u8,
    rows: u8,
    /// The width and height that the code must fit in. It is `None` if the scale was given directly.
    bounds: Option<(u32, u32)>,
}

impl PixelSize {
    pub const fn of(qr: QrView<'_>) -> Self {
        Self { scale: 1, quiet_zone: qr.quiet_zone(), columns: qr.width() as u8, rows: qr.height() as u8, bounds: None }
    }

    pub const fn with_scale(self, scale: u16) -> Self {
        Self { scale, bounds: None, ..self }
    }

    pub const fn with_quiet_zone(self, quiet_zone: u8) -> Self {
        let size = Self { quiet_zone, ..self };
        if let Some(bounds) = self.bounds { size.within(bounds) } else { size }
    }

    /// Chooses the largest scale that fits in `bounds`. If no scale fits, it chooses 1, so that the error from `check`
    /// reports the smallest size that the code needs.
    pub const fn within(self, bounds: (u32, u32)) -> Self {
        let (columns, rows) = self.with_scale(1).pixels();
        let scale = match (bounds.0.checked_div(columns), bounds.1.checked_div(rows)) {
            (Some(across @ 1..), Some(down @ 1..)) if across < down => across,
            (Some(1..), Some(down @ 1..)) => down,
            _ => 1,
        };
        Self { scale: if scale > u16::MAX as u32 { u16::MAX } else { scale as u16 }, bounds: Some(bounds), ..self }
    }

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

    pub const fn check(&self) -> Result<(), Error> {
        if let Some(bounds) = self.bounds { check_screen(self.pixels(), bounds) } else { check_scale(self.scale) }
    }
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
