//! Writing files so that a failure leaves the existing ones unchanged.

mod pending;
mod temp_file;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::pending::PendingWrite;
use self::temp_file::TempFile;
use crate::error::Error;

/// Writes each file to a temporary file in its folder, and renames the temporary files into place once all of them are
/// written.
///
/// A file that replaces an existing one is synced to the disk before the rename, so a power cut leaves either the old
/// file or the new one. On Unix it keeps the permissions, owner, group and extended attributes of the old file. A
/// symbolic link is followed. A device, a pipe or a path such as `/dev/stdout` is written to directly.
///
/// A file that cannot be replaced by a rename is overwritten in place. Examples are a file in a read-only folder
/// and, on Unix, one with a second hard link. Even then, a full disk leaves the old content unchanged.
///
/// Each file holds one file descriptor until all are written, so pass thousands of files in groups of about a hundred.
///
/// # Errors
///
/// If a file cannot be written.
pub fn write_files(files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> Result<(), Error> {
    let files: Vec<_> = files.iter().map(|(path, bytes)| (path.as_ref(), bytes.as_ref())).collect();
    write_all(&files, TempFile::new)
}

/// `create_temp` is a parameter so that tests on Linux can use the temporary files of other systems.
fn write_all(files: &[(&Path, &[u8])], create_temp: temp_file::Constructor) -> Result<(), Error> {
    let write_error = |path: &Path, cause| Error::Write { path: path.into(), cause };
    let mut writes = Vec::new();
    for &(path, bytes) in files {
        writes.push((path, PendingWrite::new(path, bytes, create_temp).map_err(|cause| write_error(path, cause))?));
    }

    let replacements: Vec<_> = writes.iter().filter_map(|(path, write)| Some((*path, write.replacement()?))).collect();
    temp_file::sync_all(&replacements).map_err(|(path, cause)| write_error(path, cause))?;

    // The writes that can still fail on a full disk go first, before any file is renamed.
    writes.sort_by_key(|(_, write)| write.needs_only_rename());
    writes.into_iter().try_for_each(|(path, write)| write.commit().map_err(|cause| write_error(path, cause)))
}
