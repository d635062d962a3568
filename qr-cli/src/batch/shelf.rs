//! Where finished art waits. Only drawing it shows whether it scans, so all is drawn before any is written.

use std::collections::HashMap;
use std::io::{self, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

use super::list::MAX_IN_MEMORY;

pub struct Shelf {
    files: SpooledTempFile,
    /// The start and the length of each line's file.
    places: HashMap<u64, (u64, usize)>,
}

impl Shelf {
    pub fn new() -> Self {
        Self { files: SpooledTempFile::new(MAX_IN_MEMORY), places: HashMap::new() }
    }

    pub fn put(&mut self, line: u64, file: &[u8]) -> io::Result<()> {
        self.places.insert(line, (self.files.seek(SeekFrom::End(0))?, file.len()));
        self.files.write_all(file)
    }

    pub fn get(&mut self, line: u64) -> io::Result<Vec<u8>> {
        let (start, len) = self.places[&line];
        let mut file = vec![0; len];
        self.files.seek(SeekFrom::Start(start))?;
        self.files.read_exact(&mut file).map(|()| file)
    }
}
