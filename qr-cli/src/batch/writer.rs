//! Writes the files of a batch on all cores, within the system's limit on open files.

use std::collections::HashMap;
use std::fs;
use std::io::{Read, Seek, SeekFrom, Write};
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;

use const_qr::image;
use indicatif::ProgressBar;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use tempfile::SpooledTempFile;

use super::job::Job;
use super::spool::MAX_SPOOL_MEMORY;
use crate::diagnostic::Error;

/// The maximum number of files that are open across all threads. It is higher on Linux, because only Linux can sync a
/// group of files to disk in one call, which makes large groups faster.
const MAX_OPEN_FILES: usize = if cfg!(target_os = "linux") { 256 } else { 64 };
const MAX_GROUP_BYTES: usize = 2 << 20;

#[derive(Clone, Copy)]
pub struct Limits {
    pub threads: usize,
    /// How many codes one thread writes together.
    group_len: usize,
}

impl Limits {
    pub fn of_system(files_per_code: usize) -> Self {
        /// File descriptors set aside for the standard streams, the temporary files, and whatever the parent process
        /// has left open.
        const RESERVED_DESCRIPTORS: usize = 16;
        /// One descriptor for the new file, and one for the old file that it replaces.
        const DESCRIPTORS_PER_FILE: usize = 2;
        let files = descriptor_limit().saturating_sub(RESERVED_DESCRIPTORS) / DESCRIPTORS_PER_FILE;
        let threads = thread::available_parallelism().map_or(1, NonZero::get).min(files / files_per_code).max(1);
        Self { threads, group_len: (files.min(MAX_OPEN_FILES) / files_per_code / threads).max(1) }
    }
}

#[cfg(unix)]
fn descriptor_limit() -> usize {
    let limit = rustix::process::getrlimit(rustix::process::Resource::Nofile).current;
    limit.and_then(|limit| limit.try_into().ok()).unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
fn descriptor_limit() -> usize {
    usize::MAX
}

/// Runs `work` once on each thread. The threads take jobs from one queue, which ends early once any of them fails.
pub fn run_in_parallel(
    jobs: impl Iterator<Item = Result<Job, Error>> + Send,
    threads: usize,
    work: impl Fn(&mut dyn Iterator<Item = Result<Job, Error>>) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let (jobs, has_failed) = (Mutex::new(jobs.fuse()), AtomicBool::new(false));
    let next = || if has_failed.load(Ordering::Relaxed) { None } else { jobs.lock().ok()?.next() };
    let worker = || work(&mut std::iter::from_fn(next)).inspect_err(|_| has_failed.store(true, Ordering::Relaxed));
    thread::scope(|scope| {
        // If a thread cannot be started, the others do its share.
        let others: Vec<_> = (1..threads).flat_map(|_| thread::Builder::new().spawn_scoped(scope, worker)).collect();
        let own = worker();
        others.into_iter().map(|other| other.join().expect("a worker does not panic")).fold(own, Result::and)
    })
}

/// The path and the bytes of each file of one code.
type CodeFiles = Vec<(PathBuf, Vec<u8>)>;

/// Writes one thread's codes in groups. Replacing existing files requires a slow sync to disk, and on Linux a whole
/// group needs only one.
pub struct BatchWriter<'a> {
    group: Vec<CodeFiles>,
    group_bytes: usize,
    limits: Limits,
    last_created_folder: PathBuf,
    /// Counts the codes that are completely written, for all threads.
    written: &'a ProgressBar,
}

impl<'a> BatchWriter<'a> {
    pub fn new(limits: Limits, written: &'a ProgressBar) -> Self {
        Self { group: Vec::new(), group_bytes: 0, limits, last_created_folder: PathBuf::new(), written }
    }

    pub fn add(&mut self, files: CodeFiles) -> Result<(), Error> {
        let folder = files.first().and_then(|(path, _)| path.parent());
        if let Some(folder) = folder.filter(|&folder| folder != self.last_created_folder) {
            fs::create_dir_all(folder)
                .map_err(|cause| Error::new(format!("cannot create the folder {folder:?}: {cause}")))?;
            self.last_created_folder = folder.into();
        }
        self.group_bytes += files.iter().map(|(_, bytes)| bytes.len()).sum::<usize>();
        self.group.push(files);
        let is_full = self.group.len() >= self.limits.group_len || self.group_bytes >= MAX_GROUP_BYTES;
        if is_full { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        let all: Vec<_> = self.group.iter().flatten().map(|(path, bytes)| (path, bytes)).collect();
        if image::write_files(&all).is_ok() {
            self.written.inc(self.group.len() as u64);
        } else {
            // The error does not say which files were written. Write the group again, one code at a time, to get an
            // exact count of the written codes.
            for files in &self.group {
                image::write_files(files)?;
                self.written.inc(1);
            }
        }
        self.group.clear();
        self.group_bytes = 0;
        Ok(())
    }
}

/// Holds the finished images of a batch with a logo or a picture, until all of them are drawn. They move from memory to
/// a temporary file if they are large.
pub struct ArtSpool(Mutex<SpooledFiles>);

struct SpooledFiles {
    bytes: SpooledTempFile,
    /// Maps the line number of a row to the offset and the length of its image in `bytes`.
    ranges: HashMap<u64, (u64, usize)>,
}

impl ArtSpool {
    pub fn new() -> Self {
        Self(Mutex::new(SpooledFiles { bytes: SpooledTempFile::new(MAX_SPOOL_MEMORY), ranges: HashMap::new() }))
    }

    pub fn put(&self, line: u64, file: &[u8]) -> Result<(), Error> {
        let mut files = self.0.lock().expect("a worker does not panic");
        let offset = files.bytes.seek(SeekFrom::End(0)).map_err(Error::temporary_file)?;
        files.ranges.insert(line, (offset, file.len()));
        files.bytes.write_all(file).map_err(Error::temporary_file)
    }

    pub fn get(&self, line: u64) -> Result<Vec<u8>, Error> {
        let mut files = self.0.lock().expect("a worker does not panic");
        let (offset, len) = files.ranges[&line];
        let mut file = vec![0; len];
        files
            .bytes
            .seek(SeekFrom::Start(offset))
            .and_then(|_| files.bytes.read_exact(&mut file))
            .map_err(Error::temporary_file)?;
        Ok(file)
    }
}

/// Defers Ctrl-C and SIGTERM until the files in progress are written. The field is the number of the signal that has
/// arrived, or zero if none has.
pub struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    pub fn defer() -> Self {
        let arrived = Arc::new(AtomicUsize::new(0));
        for signal in [SIGINT, SIGTERM] {
            // If the handler cannot be registered, the signal ends the run at once. Even then no output file is half
            // written.
            let _ = flag::register_usize(signal, Arc::clone(&arrived), signal as usize);
        }
        Self(arrived)
    }

    pub fn has_arrived(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    /// If a signal was deferred, ends the process with that signal, so that a calling script sees it and stops too.
    pub fn resume(&self) {
        if self.has_arrived() {
            let _ = low_level::emulate_default_handler(self.0.load(Ordering::Relaxed) as i32);
        }
    }
}
