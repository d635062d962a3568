//! Writing files so that a failure loses nothing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

use crate::Error;

/// Writes each file beside its place, and only then moves them all in.
///
/// A file that is replaced keeps its permissions, and a symbolic link is followed. A device or a
/// pipe is written to directly.
///
/// # Errors
///
/// If one cannot be written. No file is ever left half written.
pub fn write_files(files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> Result<(), Error> {
    let failed = |path: &Path, cause| Error::Write { path: path.into(), cause };
    let mut staged = Vec::new();
    for (path, bytes) in files {
        let path = path.as_ref();
        staged.extend(stage(path, bytes.as_ref()).map_err(|cause| failed(path, cause))?);
    }
    staged
        .into_iter()
        .try_for_each(|(file, path)| file.persist(&path).map(drop).map_err(|error| failed(&path, error.error)))
}

/// A finished temporary file, and the place that it is to take.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    // Opening first refuses a folder or a read-only file, which a rename would not.
    let (path, permissions) = match File::options().write(true).open(path) {
        Ok(mut old) => match old.metadata()? {
            metadata if metadata.is_file() => (fs::canonicalize(path)?, Some(metadata.permissions())),
            _ => return old.write_all(bytes).map(|()| None),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => (link_target(path), None),
        Err(error) => return Err(error),
    };
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut file = Builder::new().prefix(".qr-").make_in(folder, |name| File::create_new(name))?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.as_file_mut().write_all(bytes)?;
    Ok(Some((file, path)))
}

/// Where `path` leads, if it is a link to a file that does not exist yet.
fn link_target(path: &Path) -> PathBuf {
    match fs::read_link(path) {
        Ok(target) => link_target(&path.with_file_name("").join(target)),
        Err(_) => path.into(),
    }
}
