//! Draws a code in the chosen format, and writes it to files or to standard output.

pub mod format;
pub mod source_code;
pub mod terminal;

use std::io::{ErrorKind, Write, stdout};
use std::path::{Path, PathBuf};

use const_qr::image::art::{Artwork, Method};
use const_qr::{Qr, image};

use self::format::Format;
use crate::config::Output;
use crate::error::{Error, print_to_stderr};
use crate::generate::MAX_SYMBOLS;
use crate::input::InputFiles;
use crate::warnings::warn;

impl Output {
    /// Returns the bytes of a code without a logo or a picture. Only the Rust and C formats use `array_name`.
    pub fn render(&self, code: &Qr, array_name: &str) -> Result<Vec<u8>, Error> {
        let text = match self.format {
            Format::Image(format) => return Ok(self.canvas.encode(code, format)?),
            Format::Source(language) => source_code::of_code(code, language, &self.array, array_name)?,
            Format::Terminal | Format::Ascii => terminal::draw(code, &self.text, self.is_terminal),
            Format::Matrix => terminal::matrix(code),
        };
        Ok(text.into_bytes())
    }

    /// Returns the bytes of a code with a logo or a picture.
    pub fn render_artwork(&self, artwork: &Artwork, method: Method, array_name: &str) -> Result<Vec<u8>, Error> {
        match self.format {
            Format::Image(_) => Ok(artwork.as_bytes().into()),
            Format::Source(language) if method == Method::Halftone => {
                source_code::of_halftone(artwork, language, &self.array, array_name).map(String::into_bytes)
            }
            // Only `--art qart` gets here. It forms the picture from the code's own modules, so the code can be drawn
            // like any other.
            _ => self.render(artwork.code(), array_name),
        }
    }

    /// Records a warning from the image library. Its advice to use a "larger width" is reworded to name the option that
    /// applies, `--scale` or `--width`.
    pub fn warn(&self, warning: &image::Warning) {
        let advice = if self.has_scale { "larger --scale" } else { "larger --width" };
        warn(warning.to_string().replace("larger width", advice));
    }

    /// Writes all the files of a single code.
    pub fn write(&self, files: &[Vec<u8>]) -> Result<(), Error> {
        let Some(path) = &self.path else { return print(&files.join(&b'\n')) };
        Ok(image::write_files(&self.paths(path).zip(files).collect::<Vec<_>>())?)
    }

    /// Prints to standard output, or to standard error if standard output carries data for another program.
    pub fn print_explanation(&self, text: &str) -> Result<(), Error> {
        if self.path.is_some() || matches!(self.format, Format::Terminal | Format::Ascii) {
            return print(text.as_bytes());
        }
        print_to_stderr(text.trim_end());
        Ok(())
    }

    pub fn max_files_per_code(&self) -> usize {
        if self.is_split { MAX_SYMBOLS } else { 1 }
    }

    /// The paths that the files of one code can take: `a.png`, or in a split `a-01.png` to `a-16.png`.
    pub fn paths<'a>(&self, path: &'a Path) -> impl Iterator<Item = PathBuf> + use<'a> {
        let is_split = self.is_split;
        (0..self.max_files_per_code()).map(move |index| if is_split { numbered(path, index) } else { path.into() })
    }

    /// Warns if files from an earlier, longer split exist, such as `a-04.png` when `count` is 3. They could be mistaken
    /// for parts of this split.
    pub fn stale_parts_warning(&self, path: &Path, count: usize, inputs: &InputFiles) -> Option<String> {
        let is_stale = |path: &PathBuf| path.exists() && inputs.find(path).is_none();
        let stale: Vec<_> = self.paths(path).skip(count).filter(is_stale).collect();
        let others = if stale.len() > 1 { format!(" and the {} after it", stale.len() - 1) } else { String::new() };
        let first = stale.first()?;
        Some(format!("{first:?} is from an earlier run, and this split ends at part {count}; remove it{others}"))
    }
}

fn numbered(path: &Path, index: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{:02}", index + 1));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

pub fn print(bytes: &[u8]) -> Result<(), Error> {
    let mut stdout = stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // A closed pipe is no error: a reader such as `head` has read all that it wants.
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}
