//! Encodes the content of one code, and draws it as the bytes of its files.

use const_qr::stages::Plan;
use const_qr::{Data, Encoder, Fit, Parts, Qr, QrBuf};

use crate::art::{ArtRenderer, LoadedPicture};
use crate::config::Config;
use crate::error::Error;
use crate::output::format::Format;
use crate::warnings::warn;

/// The maximum number of symbols in a split. Structured Append, the QR feature that spreads data over several symbols,
/// allows no more.
pub const MAX_SYMBOLS: usize = 16;
/// The words with which the library's error for too much data suggests a split. `with_split_advice` replaces them.
const LIBRARY_SPLIT_ADVICE: &str = " or `split` it";

/// Holds what all the codes of a run share.
pub struct Generator<'a> {
    config: &'a Config,
    art: Option<ArtRenderer<'a>>,
}

impl<'a> Generator<'a> {
    pub fn new(config: &'a Config, picture: Option<&'a LoadedPicture<'a>>) -> Result<Self, Error> {
        let art = picture.map(ArtRenderer::new).transpose()?;
        // Warn about the colours before anything is drawn. Low contrast can make drawing a code with a logo fail, and
        // this warning then explains the error.
        if let Format::Image(_) = config.output.format {
            config.output.canvas.warning().into_iter().for_each(warn);
        }
        Ok(Self { config, art })
    }

    /// Checks that the data fits, and returns its symbols, which are not encoded yet.
    pub fn symbols<'d>(&self, data: Data<'d>) -> Result<Symbols<'d>, Error> {
        let Config { encoder, output, .. } = self.config;
        Symbols::new(*encoder, data, output.is_split).map_err(|error| self.with_split_advice(error.into(), data))
    }

    /// Returns the bytes of one file, or of one file for each symbol of a split.
    pub fn files(&self, data: Data<'_>, array_name: &str) -> Result<Vec<Vec<u8>>, Error> {
        let output = &self.config.output;
        if let Some(art) = &self.art {
            let artwork = art.render(self.config.encoder, data)?;
            artwork.warnings().iter().for_each(|warning| output.warn(warning));
            self.warn_about_symbol(data, artwork.code());
            return Ok(vec![output.render_artwork(&artwork, art.method(), array_name)?]);
        }
        let symbols = self.symbols(data)?;
        let render = |index: usize| {
            let code = symbols.encode(index)?;
            self.warn_about_symbol(data, &code);
            if let Format::Image(format) = output.format {
                output.canvas.warnings(code.version(), format).iter().for_each(|warning| output.warn(warning));
            }
            if output.is_split {
                output.render(&code, &format!("{array_name}_{:02}", index + 1))
            } else {
                output.render(&code, array_name)
            }
        };
        (0..symbols.count()).map(render).collect()
    }

    fn warn_about_symbol(&self, data: Data<'_>, code: &Qr) {
        self.config.payload.symbol_warnings(data, code).into_iter().for_each(warn);
    }

    /// Rewrites the advice in an error for too much data: it suggests `--split` if that would work, and otherwise does
    /// not mention splitting.
    fn with_split_advice(&self, error: Error, data: Data<'_>) -> Error {
        let would_work = self.art.is_none() && Symbols::new(self.config.encoder, data, true).is_ok();
        error.reword(|message| message.replace(LIBRARY_SPLIT_ADVICE, if would_work { " or use --split" } else { "" }))
    }
}

/// The QR symbols for one piece of data: a single symbol, or several with `--split`.
pub enum Symbols<'a> {
    One { encoder: Encoder, data: Data<'a>, fit: Fit },
    Split(Parts<'a>),
}

impl<'a> Symbols<'a> {
    pub fn new(encoder: Encoder, data: Data<'a>, is_split: bool) -> Result<Self, const_qr::Error> {
        match data {
            Data::Text(text) if is_split => encoder.split(text).map(Self::Split),
            Data::Bytes(bytes) if is_split => encoder.split_bytes(bytes).map(Self::Split),
            _ => encoder.measure_data(data).map(|fit| Self::One { encoder, data, fit }),
        }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::One { .. } => 1,
            Self::Split(parts) => parts.count(),
        }
    }

    /// The version and level of the first symbol. All the symbols of a split have the same version.
    pub fn fit(&self) -> Result<Fit, const_qr::Error> {
        match self {
            Self::One { fit, .. } => Ok(*fit),
            Self::Split(parts) => parts.measure(0),
        }
    }

    pub fn encode(&self, index: usize) -> Result<QrBuf, const_qr::Error> {
        match self {
            Self::One { encoder, data, .. } => encoder.encode_data(*data),
            Self::Split(parts) => parts.encode(index),
        }
    }

    pub fn plan(&self, index: usize, scratch: &'a mut [u8]) -> Result<Plan<'a>, const_qr::Error> {
        match self {
            Self::One { encoder, data, .. } => encoder.plan(*data, scratch),
            Self::Split(parts) => parts.plan(index, scratch),
        }
    }
}
