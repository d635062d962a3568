//! The options of a logo.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
#[group(skip)]
pub struct Logo {
    /// Put this picture or SVG drawing in the centre; unless they are given, the level and version may rise
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub logo: Option<PathBuf>,
    /// The logo's longer side, in percent of the symbol's width [default: 22 for a square, and the same area for others]
    #[arg(long, value_name = "PERCENT", requires = "source_picture", conflicts_with = "picture")]
    pub logo_size: Option<u8>,
    /// The least clear space on every side of the logo [default: 0.25]
    #[arg(
        long,
        value_name = "MODULES",
        requires = "source_picture",
        conflicts_with = "picture",
        allow_negative_numbers = true
    )]
    pub logo_padding: Option<f32>,
}
