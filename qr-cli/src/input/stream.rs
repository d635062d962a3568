//! A file to read, or `-` for standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read, stdin};
use std::path::Path;

use crate::failure::{self, Failure};

pub struct Stream {
    reader: Box<dyn Read>,
    name: String,
}

impl Stream {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        if path != Path::new("-") {
            let name = format!("{path:?}");
            return Ok(Self { reader: Box::new(File::open(path).map_err(|cause| unreadable(&name, cause))?), name });
        }
        if stdin().is_terminal() {
            failure::tell("Type the text, and end it with Ctrl-D (Ctrl-Z on Windows). For help, run: qr --help");
        }
        Ok(Self { reader: Box::new(stdin()), name: "standard input".into() })
    }

    /// The next `most` bytes, or fewer at the end.
    pub fn read(&mut self, most: usize) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        (&mut self.reader).take(most as u64).read_to_end(&mut bytes).map_err(|cause| unreadable(&self.name, cause))?;
        Ok(bytes)
    }
}

fn unreadable(name: &str, cause: io::Error) -> Failure {
    Failure::new(format!("cannot read {name}: {cause}"))
}
