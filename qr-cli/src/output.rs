//! Where the result goes, and in which format.

use std::io::{ErrorKind, IsTerminal, Write, stdout};
use std::path::{Path, PathBuf};

use const_qr::image;
use const_qr::image::Format::Svg;

use crate::arguments::Arguments;
use crate::failure::{self, Failure};
use crate::format::{FORMATS, Format};
use crate::input::MOST_SYMBOLS;
use crate::values;
use crate::warnings::warn;

pub struct Output {
    path: Option<PathBuf>,
    pub format: Format,
    pub is_terminal: bool,
}

impl Output {
    pub fn new(arguments: &Arguments) -> Result<Self, Failure> {
        let path = arguments.output.clone().filter(|path| path != Path::new("-"));
        let format = match (arguments.format, &path) {
            (Some(format), _) => format,
            (None, Some(path)) => format_of(path)?,
            (None, None) => Format::Terminal,
        };
        let output = Self { is_terminal: path.is_none() && stdout().is_terminal(), path, format };
        if let Format::Image(format) = format
            && output.path.is_none()
        {
            if output.is_terminal && format != Svg {
                return Err(Failure::usage(
                    "image bytes would garble the terminal; name a file with -o, or use a pipe",
                ));
            } else if arguments.symbol.split {
                return Err(Failure::usage("--split makes several images; name them with -o, as in -o part.png"));
            }
        }
        if arguments.symbol.split && output.path.as_ref().is_some_and(|path| path.exists() && !path.is_file()) {
            return Err(Failure::usage("--split numbers its files, so -o must name a file, as in -o part.png"));
        }
        arguments.look.warn_of_idle_options(format);
        Ok(output)
    }

    /// Shows `text` on standard output, unless that carries data for a program.
    pub fn remark(&self, text: &str) -> Result<(), Failure> {
        if self.path.is_some() || matches!(self.format, Format::Terminal | Format::Ascii) {
            return print(text.as_bytes());
        }
        failure::tell(text.trim_end());
        Ok(())
    }

    pub fn deliver(&self, files: &[Vec<u8>], split: bool) -> Result<(), Failure> {
        let Some(path) = &self.path else { return print(&files.join(&b'\n')) };
        let name = |index| if split { numbered(path, index) } else { path.clone() };
        let files: Vec<_> = files.iter().enumerate().map(|(index, bytes)| (name(index), bytes)).collect();
        image::write_files(&files)?;
        for stale in (files.len()..MOST_SYMBOLS).map(name).filter(|stale| split && stale.exists()) {
            warn(format!("{stale:?} is from an earlier run, and not one of these {}", files.len()));
        }
        Ok(())
    }
}

fn format_of(path: &Path) -> Result<Format, Failure> {
    values::named(FORMATS, &path.extension().unwrap_or_default().to_string_lossy()).ok_or_else(|| {
        Failure::usage(format!("{path:?} names no format; end it in .png, .svg, .pdf, .jpg, .gif, .pbm, .txt, .rs, .c or .h, or give one with -t"))
    })
}

/// `a.png` becomes `a-01.png`.
fn numbered(path: &Path, index: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{:02}", index + 1));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // A reader that has closed the pipe has all that it wants.
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}
