//! The options of `--logo`.

use const_qr::image::art::Art;

use crate::arguments::Arguments;
use crate::with::With;

pub fn configure<'a>(art: Art<'a>, arguments: &Arguments) -> Art<'a> {
    art.keep_level(arguments.symbol.level.is_some())
        .with(arguments.logo.logo_size, Art::logo_size)
        .with(arguments.logo.logo_padding, Art::logo_padding)
}
