//! Encodes the content of one code, and draws it. It returns files and warnings, and does no I/O.

use const_qr::image::Format;
use const_qr::image::label::Label;
use const_qr::stages::Plan;
use const_qr::{Data, Encoder, Fit, Level, Parts, QrBuf, Version};

use crate::diagnostic::{Diagnostic, Error};
use crate::payload::{Content, Payload};
use crate::render::{Renderer, Texts, art, label};

/// How every code of a run is made.
pub struct Generator<'a> {
    pub payload: &'a dyn Payload,
    pub encoder: Encoder,
    pub is_split: bool,
    pub renderer: &'a Renderer,
    pub art: Option<art::Prepared<'a>>,
    /// A run with captions or labels sets this once it has seen all its codes.
    pub labels: Option<label::Prepared<'a>>,
}

pub struct Generated {
    /// The bytes of one file, or of one file for each symbol of a split.
    pub files: Vec<Vec<u8>>,
    /// Reasons why the symbol, as it is drawn, may not scan.
    pub warnings: Vec<Diagnostic>,
}

impl Generator<'_> {
    pub fn generate(&self, content: &Content, texts: &Texts) -> Result<Generated, Error> {
        let (data, mut warnings) = (content.data(), Vec::new());
        if let Some(labels) = self.labels.as_ref().filter(|_| !self.is_split) {
            let file = self.label(labels, content, texts, &mut warnings)?.encode()?;
            return Ok(Generated { files: vec![file], warnings });
        } else if let Some(art::Prepared { options, art }) = &self.art {
            let artwork = art.render_with_title(self.encoder_for(data)?, data, options.format, &texts.title)?;
            let file = self.renderer.render_artwork(&artwork, options.method, texts, &mut warnings)?;
            warnings.extend(self.payload.symbol_warning(data, artwork.code()));
            warnings.extend(self.renderer.window_warning(artwork.code(), || None));
            return Ok(Generated { files: vec![file], warnings });
        }
        let symbols = self.symbols(content)?;
        let render = |index: usize| {
            let code = symbols.encode(index)?;
            warnings.extend(self.payload.symbol_warning(data, &code));
            warnings.extend(self.renderer.window_warning(&code, || self.at_level_l(data)));
            if let Some(labels) = &self.labels {
                let label = labels.layout.draw(&code, &texts.captions)?;
                warnings.extend(labels.warnings(&label));
                return Ok(label.encode()?);
            }
            let part_texts = self.is_split.then(|| texts.of_part(index));
            self.renderer.render(&code, part_texts.as_ref().unwrap_or(texts), &mut warnings)
        };
        let files = (0..symbols.count()).map(render).collect::<Result<_, _>>()?;
        Ok(Generated { files, warnings })
    }

    /// The code at the lowest level, unless the payload asks for a level of its own.
    fn at_level_l(&self, data: Data<'_>) -> Option<QrBuf> {
        let encoder = self.payload.encoder_for(data, self.encoder.level(Level::L)).ok()?;
        let symbols = Symbols::new(encoder, data, self.is_split).ok()?;
        symbols.encode(0).ok().filter(|_| self.payload.default_level().is_none())
    }

    /// Draws one code with its captions, and adds to `warnings` any reasons why it may not scan.
    pub fn label<'l>(
        &self,
        labels: &'l label::Prepared<'_>,
        content: &Content,
        texts: &Texts,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Label<'l>, Error> {
        let data = content.data();
        let label = match &self.art {
            Some(art) => labels.layout.draw_art(&art.art, self.encoder_for(data)?, data, &texts.captions)?,
            None => labels.layout.draw(&self.symbols(content)?.encode(0)?, &texts.captions)?,
        };
        warnings.extend(labels.warnings(&label).chain(self.payload.symbol_warning(data, label.code())));
        Ok(label)
    }

    /// The version that `content` is drawn in. A logo or a picture may raise it, which is known only by drawing it.
    pub fn drawn_version(&self, content: &Content) -> Result<Version, Error> {
        let (data, plain) = (content.data(), self.symbols(content)?.fit()?.version());
        let Some(art::Prepared { art, .. }) = &self.art else { return Ok(plain) };
        Ok(art.render(self.encoder_for(data)?, data, Format::Png).map_or(plain, |artwork| artwork.code().version()))
    }

    fn encoder_for(&self, data: Data<'_>) -> Result<Encoder, Error> {
        let encoder = self.payload.encoder_for(data, self.encoder)?;
        Ok(self.labels.as_ref().map_or(encoder, |labels| labels.encoder_for(data, encoder)))
    }

    /// Checks that the content fits, and returns its symbols, which are not encoded yet.
    pub fn symbols<'c>(&self, content: &'c Content) -> Result<Symbols<'c>, Error> {
        let data = content.data();
        let encoder = self.encoder_for(data)?;
        Symbols::new(encoder, data, self.is_split).map_err(|error| match error {
            // No symbol is large enough. The library would advise a split, whether or not one can be made.
            const_qr::Error::TooLong { version: Version::Standard(_), other_symbol: None, .. } => {
                let can_split = self.art.is_none() && Symbols::new(encoder, data, true).is_ok();
                let advice = if can_split { "shorten the data or use --split" } else { "shorten the data" };
                Error::new(format!("{}; no level or version would fit, so {advice}", error.problem()))
            }
            _ => error.into(),
        })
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
