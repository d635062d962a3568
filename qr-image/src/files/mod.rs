//! Writing files so that a failure loses nothing.

mod draft;
mod links;
mod staged;

use std::path::Path;

use self::staged::Staged;
use crate::error::Error;

/// Writes each file beside its place, and only then moves them all in.
///
/// A file that is replaced keeps its permissions, owner, group and extended attributes, and its
/// successor is on the disk before it goes, so a power cut leaves one or the other. A symbolic link
/// is followed. A device, a pipe or a name such as `/dev/stdout` is written to directly.
///
/// Where a new file could not stand in for the old one, as with a second hard link or in a
/// read-only folder, the old one is written in place. A full disk then still leaves it whole.
///
/// All the files are open at once, so pass thousands in groups of a hundred or so.
///
/// # Errors
///
/// If one cannot be written.
pub fn write_files(files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> Result<(), Error> {
    let files = files.iter().map(|(path, bytes)| (path.as_ref(), bytes.as_ref()));
    let failed = |path: &Path, cause| Error::Write { path: path.into(), cause };
    let mut all = Vec::new();
    for (path, bytes) in files {
        all.push((path, Staged::new(path, bytes).map_err(|cause| failed(path, cause))?));
    }

    let successors: Vec<_> = all.iter().filter_map(|(path, staged)| Some((*path, staged.successor()?))).collect();
    draft::sync(&successors).map_err(|(path, cause)| failed(path, cause))?;

    // What can still fail for want of room goes first.
    all.sort_by_key(|(_, staged)| staged.is_written());
    all.into_iter().try_for_each(|(path, staged)| staged.commit().map_err(|cause| failed(path, cause)))
}
