//! The files that one core has ready. They go out in groups, since a group that replaces old files is synced once.

use std::fs;
use std::path::PathBuf;

use const_qr::image;

use crate::failure::Failure;

/// For all cores together. A file that is replaced takes two descriptors, and macOS allows 256.
const MAX_FILES: usize = if cfg!(target_os = "linux") { 256 } else { 64 };
const MAX_BYTES: usize = 2 << 20;

pub struct Outbox {
    files: Vec<(PathBuf, Vec<u8>)>,
    bytes: usize,
    most_files: usize,
    /// The last one that was made.
    folder: PathBuf,
}

impl Outbox {
    pub fn new(cores: usize) -> Self {
        Self { files: Vec::new(), bytes: 0, most_files: MAX_FILES / cores, folder: PathBuf::new() }
    }

    pub fn add(&mut self, path: PathBuf, file: Vec<u8>) -> Result<(), Failure> {
        if let Some(folder) = path.parent().filter(|&folder| folder != self.folder) {
            fs::create_dir_all(folder)
                .map_err(|cause| Failure::new(format!("cannot make the folder {folder:?}: {cause}")))?;
            self.folder = folder.into();
        }
        self.bytes += file.len();
        self.files.push((path, file));
        Ok(())
    }

    pub fn is_full(&self) -> bool {
        self.files.len() >= self.most_files || self.bytes >= MAX_BYTES
    }

    pub fn send(&mut self) -> Result<(), Failure> {
        image::write_files(&self.files)?;
        self.files.clear();
        self.bytes = 0;
        Ok(())
    }
}
