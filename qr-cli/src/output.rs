//! Where the result goes, and in which format.

use std::io::{ErrorKind, IsTerminal, Write, stderr, stdout};
use std::path::{Path, PathBuf};

use const_qr::image;
use const_qr::image::Format::Svg;

use crate::arguments::Arguments;
use crate::arguments::qrencode::Ink;
use crate::failure::{self, Failure};
use crate::format::{FORMATS, Format, Language};
use crate::symbols::MAX_SYMBOLS;
use crate::values;
use crate::warnings::warn;

pub struct Output {
    /// Without one, standard output.
    pub path: Option<PathBuf>,
    pub format: Format,
    pub ink: Ink,
    pub is_terminal: bool,
    is_split: bool,
}

impl Output {
    pub fn new(arguments: &Arguments) -> Result<Self, Failure> {
        let name = arguments.output.as_deref().filter(|&name| name != Path::new("-"));
        // Replacing the file behind one of these streams would lose what else is in it.
        let path = name.filter(|name| !is_behind(name, stdout()));
        let path =
            path.map(|name| PathBuf::from(if is_behind(name, stderr()) { Path::new("/dev/stderr") } else { name }));
        let extension = name.and_then(Path::extension).unwrap_or_default().to_string_lossy();
        let format = match (arguments.format.map(|given| given.format).or(values::named(FORMATS, &extension)), &path) {
            (Some(Format::Source(Language::CHeader)), _) if extension.eq_ignore_ascii_case("c") => {
                Format::Source(Language::CUnit)
            }
            (Some(format), _) => format,
            (None, None) => Format::Terminal,
            (None, Some(path)) => {
                return Err(Failure::usage(format!(
                    "{path:?} names no format; end it in .png, .svg, .pdf, .jpg, .gif, .pbm, .txt, .rs, .c or .h, or \
                     give one with -t"
                )));
            }
        };
        let (is_terminal, is_split) = (path.is_none() && stdout().is_terminal(), arguments.symbol.split);
        let refusal = match (&path, format) {
            (None, _) if arguments.batch.is_some() => "--batch makes many files; name them, as in -o 'out/{#}.png'",
            (None, Format::Image(format)) if is_terminal && format != Svg => {
                "image bytes would garble the terminal; name a file with -o, or use a pipe"
            }
            (None, Format::Image(_)) if is_split => {
                "--split makes several images; name them with -o, as in -o part.png"
            }
            (Some(path), _) if is_split && path.exists() && !path.is_file() => {
                "--split numbers its files, so -o must name a file, as in -o part.png"
            }
            _ => {
                arguments.look.warn_of_idle_options(format);
                let ink = arguments.format.map_or(Ink::AsUsual, |given| given.ink);
                return Ok(Self { path, format, ink, is_terminal, is_split });
            }
        };
        Err(Failure::usage(refusal))
    }

    /// Shows `text` on standard output, unless that carries data for a program.
    pub fn remark(&self, text: &str) -> Result<(), Failure> {
        if self.path.is_some() || matches!(self.format, Format::Terminal | Format::Ascii) {
            return print(text.as_bytes());
        }
        failure::tell(text.trim_end());
        Ok(())
    }

    pub fn deliver(&self, files: &[Vec<u8>]) -> Result<(), Failure> {
        let Some(path) = &self.path else { return print(&files.join(&b'\n')) };
        Ok(image::write_files(&self.names(path).zip(files).collect::<Vec<_>>())?)
    }

    /// The names that the files of one code take: `a.png`, or in a split `a-01.png` to `a-16.png`.
    pub fn names<'a>(&self, path: &'a Path) -> impl Iterator<Item = PathBuf> + use<'a> {
        let is_split = self.is_split;
        (0..if is_split { MAX_SYMBOLS } else { 1 })
            .map(move |index| if is_split { numbered(path, index) } else { path.into() })
    }

    /// Files that would pass for further parts of a split into `count`.
    pub fn stale_parts(&self, path: &Path, count: usize) -> Option<String> {
        let stale: Vec<_> = self.names(path).skip(count).filter(|name| name.exists()).collect();
        let others = if stale.len() > 1 { format!(" and the {} after it", stale.len() - 1) } else { String::new() };
        Some(format!("{:?} is from an earlier run, and not one of these {count}; remove it{others}", stale.first()?))
    }

    pub fn warn_of_stale_parts(&self, count: usize) {
        self.path.iter().filter_map(|path| self.stale_parts(path, count)).for_each(warn);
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

#[cfg(unix)]
fn is_behind(path: &Path, stream: impl std::os::fd::AsFd) -> bool {
    use std::os::unix::fs::MetadataExt;

    let identity = |metadata: std::fs::Metadata| (metadata.dev(), metadata.ino());
    let ours = || std::fs::File::from(stream.as_fd().try_clone_to_owned()?).metadata();
    path.metadata().is_ok_and(|named| ours().is_ok_and(|ours| identity(ours) == identity(named)))
}

#[cfg(not(unix))]
fn is_behind<Stream>(_: &Path, _: Stream) -> bool {
    false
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
