//! The two common jobs, each in one call: an image with captions, and a PDF from rows.

use qr_core::{Encoder, Qr, QrBuf, Version};

use super::design::Design;
use super::error::Error;
use super::layout::drawable_version;
use crate::format::Format;

impl Design {
    /// Draws `code` with its captions, and returns the bytes of the file.
    ///
    /// # Errors
    ///
    /// If an option is wrong, the font lacks a character, or the captions do not fit.
    pub fn encode(&self, code: &Qr, captions: &[impl AsRef<str>], format: Format) -> Result<Vec<u8>, Error> {
        self.layout(format, drawable_version(code)?, &[captions])?.draw(code, captions)?.encode()
    }

    /// Returns a PDF with a label for each row, which is the text of a code and its captions. Every code gets the
    /// version that the longest text needs, so that all have one size.
    ///
    /// # Errors
    ///
    /// If an option is wrong, or with [`Error::Row`] for the first row that cannot be encoded or drawn.
    pub fn pdf<Caption: AsRef<str>>(
        &self,
        encoder: Encoder,
        rows: &[(impl AsRef<str>, impl AsRef<[Caption]>)],
    ) -> Result<Vec<u8>, Error> {
        let in_row = |index: usize| move |cause: Error| Error::Row { index, cause: Box::new(cause) };
        let mut largest: Option<Version> = None;
        for (index, (text, _)) in rows.iter().enumerate() {
            let version = encoder.measure(text.as_ref()).map_err(Error::from).map_err(in_row(index))?.version();
            largest = largest.into_iter().chain([version]).max_by_key(|version| version.width() * version.height());
        }
        let version = largest.unwrap_or(Version::Standard(1));
        let captions: Vec<_> = rows.iter().map(|(_, captions)| captions.as_ref()).collect();
        let layout = self.layout(Format::Pdf, version, &captions)?;
        let mut document = layout.document()?;
        for (index, (text, captions)) in rows.iter().enumerate() {
            // In rMQR a larger symbol may hold less, and such a row keeps its own.
            let code = encoder.symbol_version(version).encode(text.as_ref()).or_else(|_| encoder.encode(text.as_ref()));
            let label = code.map_err(Error::from).and_then(|code: QrBuf| layout.draw(&code, captions.as_ref()));
            document.add(&label.map_err(in_row(index))?)?;
        }
        document.finish()
    }
}
