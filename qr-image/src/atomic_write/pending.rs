//! The write of one file, in two steps: prepare it without touching the destination, and then commit it.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::temp_file::{self, TempFile, parent_folder};

/// The number of symbolic links that Linux follows.
const MAX_SYMLINKS: usize = 40;

pub(super) struct PendingWrite<'a> {
    bytes: &'a [u8],
    strategy: Strategy,
}

enum Strategy {
    /// No file exists at the path. The temporary file already has the bytes.
    Create(TempFile, PathBuf),
    /// A file exists at the path. The temporary file already has the bytes and the old file's attributes.
    Replace(TempFile, PathBuf),
    /// The file cannot be replaced by a rename.
    Overwrite(File),
    /// The destination is a device, a pipe or an open stream, so it has no content to lose.
    Stream(Box<dyn Write>),
}

impl<'a> PendingWrite<'a> {
    pub fn new(path: &Path, bytes: &'a [u8], create_temp: temp_file::Constructor) -> io::Result<Self> {
        let strategy = match resolve_symlinks(path)? {
            // Use the existing handles for standard output and standard error. If the shell has redirected one to a
            // file, opening that file again would lose the current write position.
            Destination::Descriptor(1) => Strategy::Stream(Box::new(io::stdout())),
            Destination::Descriptor(2) => Strategy::Stream(Box::new(io::stderr())),
            Destination::Descriptor(_) => Strategy::Stream(Box::new(File::options().append(true).open(path)?)),
            // Opening the destination rejects a folder or a read-only file, which a rename might silently replace.
            Destination::Path(target) => match File::options().write(true).open(path) {
                Ok(old) => strategy_for_existing(old, target, create_temp)?,
                Err(error) if error.kind() == ErrorKind::NotFound => Strategy::Create(create_temp(&target)?, target),
                Err(error) => return Err(error),
            },
        };
        if let Strategy::Create(temp, _) | Strategy::Replace(temp, _) = &strategy {
            temp.file().write_all(bytes)?;
        }
        Ok(Self { bytes, strategy })
    }

    /// The temporary file, if it is to replace an existing file.
    pub fn replacement(&self) -> Option<&File> {
        match &self.strategy {
            Strategy::Replace(temp, _) => Some(temp.file()),
            _ => None,
        }
    }

    pub fn needs_only_rename(&self) -> bool {
        matches!(self.strategy, Strategy::Create(..) | Strategy::Replace(..))
    }

    pub fn commit(self) -> io::Result<()> {
        match self.strategy {
            Strategy::Create(temp, path) => temp.rename_to(&path),
            Strategy::Replace(temp, path) => match temp.rename_to(&path) {
                // The rename fails for a file that is a mount point, as in a container, and on Windows for a file that
                // another program has open.
                Err(error) if error.kind() == ErrorKind::ResourceBusy || is_forbidden(&error) => {
                    overwrite(File::options().write(true).open(path)?, self.bytes)
                }
                result => result,
            },
            Strategy::Overwrite(file) => overwrite(file, self.bytes),
            Strategy::Stream(mut stream) => stream.write_all(self.bytes).and_then(|()| stream.flush()),
        }
    }
}

/// If the file is to be replaced, `old` is closed here, because Windows cannot rename over an open file.
fn strategy_for_existing(old: File, path: PathBuf, create_temp: temp_file::Constructor) -> io::Result<Strategy> {
    let metadata = old.metadata()?;
    if !metadata.is_file() {
        return Ok(Strategy::Stream(Box::new(old)));
    }
    match create_temp(&path) {
        Ok(temp) if copy_attributes(&old, &metadata, temp.file()) => Ok(Strategy::Replace(temp, path)),
        Err(error) if !is_forbidden(&error) => Err(error),
        _ => Ok(Strategy::Overwrite(old)),
    }
}

fn is_forbidden(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem)
}

/// Gives `new` the owner, group, extended attributes and permissions of `old`. Returns false if that fails, or if
/// `old` has other hard links, which a rename would leave with the old content.
#[cfg(unix)]
fn copy_attributes(old: &File, metadata: &Metadata, new: &File) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let copy = |name| old.get_xattr(&name).and_then(|value| new.set_xattr(&name, &value.unwrap_or_default())).is_ok();
    // A new file inherits attributes that the old one may lack, such as the default ACL of its folder.
    let remove_if_extra = |name| old.get_xattr(&name).is_ok_and(|it| it.is_some()) || new.remove_xattr(&name).is_ok();
    metadata.nlink() == 1
        && fchown(new, Some(metadata.uid()), Some(metadata.gid())).is_ok()
        && new.list_xattr().into_iter().flatten().all(remove_if_extra)
        && old.list_xattr().into_iter().flatten().all(copy)
        && new.set_permissions(metadata.permissions()).is_ok()
}

/// The only attribute that the standard library can copy on these systems is the read-only flag, and a file that was
/// opened for writing does not have it.
#[cfg(not(unix))]
fn copy_attributes(_old: &File, _metadata: &Metadata, _new: &File) -> bool {
    true
}

/// Overwrites a file in place. The bytes past its old end are written first, so that a full disk is noticed before
/// any old byte is lost.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    let old_len = file.seek(SeekFrom::End(0))?;
    let (overlap, growth) = bytes.split_at(old_len.min(bytes.len() as u64) as usize);
    if let Err(error) = file.write_all(growth) {
        return file.set_len(old_len).and(Err(error));
    }
    file.rewind()?;
    file.write_all(overlap)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

enum Destination {
    /// A path that is not a symbolic link. The file may not exist yet.
    Path(PathBuf),
    /// A file descriptor of this process, as named by `/dev/stdout` or `/dev/fd/3`.
    Descriptor(u32),
}

fn resolve_symlinks(path: &Path) -> io::Result<Destination> {
    let mut path = path.to_owned();
    for _ in 0..=MAX_SYMLINKS {
        if let Some(number) = descriptor_number(&path) {
            return Ok(Destination::Descriptor(number));
        }
        match fs::read_link(&path) {
            Ok(target) => path = parent_folder(&path).join(target),
            Err(_) => return Ok(Destination::Path(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn descriptor_number(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    (fs::canonicalize(parent_folder(path)).ok()? == fs::canonicalize("/dev/fd").ok()?).then_some(number)
}
