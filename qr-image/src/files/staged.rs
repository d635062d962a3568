//! One file, made ready in the way that suits what is at its place, which is not touched yet.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::links::{self, Target};

pub(super) struct Staged<'a> {
    bytes: &'a [u8],
    way: Way,
}

enum Way {
    New(Draft, PathBuf),
    Replace {
        draft: Draft,
        path: PathBuf,
        old: File,
    },
    InPlace(File),
    /// Nothing is there to lose: a stream, or a file that has these very bytes.
    Direct(Box<dyn Write>),
}

impl<'a> Staged<'a> {
    pub fn new(path: &Path, bytes: &'a [u8]) -> io::Result<Self> {
        let way = match links::follow(path)? {
            // Opened anew, these would lose their place in a file that the shell has redirected them to.
            Target::Descriptor(1) => Way::Direct(Box::new(io::stdout())),
            Target::Descriptor(2) => Way::Direct(Box::new(io::stderr())),
            Target::Descriptor(_) => Way::Direct(Box::new(File::options().append(true).open(path)?)),
            // Opening first refuses a folder or a read-only file, which a rename would not.
            Target::Path(target) => match File::options().write(true).open(path) {
                Ok(old) => over(old, target, bytes)?,
                Err(error) if error.kind() == ErrorKind::NotFound => {
                    let draft = Draft::beside(&target)?;
                    draft.file().write_all(bytes)?;
                    Way::New(draft, target)
                }
                Err(error) => return Err(error),
            },
        };
        Ok(Self { bytes, way })
    }

    /// The file that is to replace an old one.
    pub fn successor(&self) -> Option<&File> {
        match &self.way {
            Way::Replace { draft, .. } => Some(draft.file()),
            _ => None,
        }
    }

    pub fn is_written(&self) -> bool {
        matches!(self.way, Way::New(..) | Way::Replace { .. })
    }

    pub fn commit(self) -> io::Result<()> {
        match self.way {
            Way::New(draft, path) => draft.move_to(&path),
            Way::Replace { draft, path, old } => match draft.move_to(&path) {
                // A file that is mounted by itself, as into a container, cannot give up its name.
                Err(error) if error.kind() == ErrorKind::ResourceBusy || is_forbidden(&error) => {
                    write_in_place(old, self.bytes)
                }
                result => result,
            },
            Way::InPlace(file) => write_in_place(file, self.bytes),
            Way::Direct(mut stream) => stream.write_all(self.bytes).and_then(|()| stream.flush()),
        }
    }
}

fn over(old: File, path: PathBuf, bytes: &[u8]) -> io::Result<Way> {
    let metadata = old.metadata()?;
    if !metadata.is_file() || metadata.len() == bytes.len() as u64 && fs::read(&path).is_ok_and(|old| old == bytes) {
        return Ok(Way::Direct(Box::new(old)));
    }
    let draft = match Draft::beside(&path) {
        Err(error) if is_forbidden(&error) => return Ok(Way::InPlace(old)),
        result => result?,
    };
    if !stand_in(draft.file(), &old, &metadata) {
        return Ok(Way::InPlace(old));
    }
    draft.file().write_all(bytes)?;
    Ok(Way::Replace { draft, path, old })
}

fn is_forbidden(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem)
}

/// Gives `new` all that `old` has but its bytes, and tells whether that worked.
#[cfg(unix)]
fn stand_in(new: &File, old: &File, metadata: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let copy = |name| old.get_xattr(&name).and_then(|value| new.set_xattr(&name, &value.unwrap_or_default())).is_ok();
    metadata.nlink() == 1
        && fchown(new, Some(metadata.uid()), Some(metadata.gid())).is_ok()
        && old.list_xattr().into_iter().flatten().all(copy)
        && new.set_permissions(metadata.permissions()).is_ok()
}

#[cfg(not(unix))]
fn stand_in(new: &File, _: &File, metadata: &Metadata) -> bool {
    new.set_permissions(metadata.permissions()).is_ok()
}

/// What lies past the old end goes first, so that a full disk shows before an old byte is lost.
fn write_in_place(mut file: File, bytes: &[u8]) -> io::Result<()> {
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
