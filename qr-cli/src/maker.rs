//! From the content of one code to the bytes of its files.

use const_qr::Encoder;
use const_qr::stages::Data;

use crate::arguments::Arguments;
use crate::artistic::Artist;
use crate::failure::Failure;
use crate::format::Format;
use crate::output::Output;
use crate::plain;
use crate::symbols::Symbols;
use crate::warnings::warn;

/// All that the codes of one run share.
pub struct Maker<'a> {
    arguments: &'a Arguments,
    output: &'a Output,
    encoder: Encoder,
    artist: Option<Artist<'a>>,
}

impl<'a> Maker<'a> {
    pub fn new(arguments: &'a Arguments, encoder: Encoder, output: &'a Output) -> Result<Self, Failure> {
        let artist = arguments.asks_for_art().then(|| Artist::new(arguments, output)).transpose()?;
        if let (Format::Image(_), Some(warning)) = (output.format, arguments.look.canvas().warning()) {
            warn(warning);
        }
        Ok(Self { arguments, output, encoder, artist })
    }

    pub fn makes_art(&self) -> bool {
        self.artist.is_some()
    }

    pub fn symbols<'d>(&self, data: Data<'d>) -> Result<Symbols<'d>, Failure> {
        Ok(Symbols::new(self.encoder, data, self.arguments.symbol.split)?)
    }

    /// One file, or one for each part of a split.
    pub fn files(&self, data: Data<'_>) -> Result<Vec<Vec<u8>>, Failure> {
        if let Format::Image(_) = self.output.format {
            self.arguments.look.warn_of_tiny_modules(|| self.symbols(data).ok()?.version().ok());
        }
        if let Some(artist) = &self.artist {
            return Ok(vec![artist.render(self.encoder, data)?]);
        }
        let (Arguments { look, symbol, .. }, symbols) = (self.arguments, self.symbols(data)?);
        let file = |index| plain::render(look, &symbols.encode(index)?, self.output, symbol.split.then_some(index));
        (0..symbols.count()).map(file).collect()
    }
}
