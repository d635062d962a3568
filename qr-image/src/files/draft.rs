//! A file that nobody sees until it is whole.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use super::links::folder;

pub(super) enum Draft {
    /// It vanishes with the process, however that ends.
    #[cfg(target_os = "linux")]
    Nameless(File),
    Hidden(NamedTempFile),
}

impl Draft {
    pub fn beside(path: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = linux::create_nameless(folder(path)) {
            return Ok(Self::Nameless(file));
        }
        hidden_beside(path, |name| File::create_new(name)).map(Self::Hidden)
    }

    pub fn file(&self) -> &File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => file,
            Self::Hidden(file) => file.as_file(),
        }
    }

    /// Takes the name in one step, from any file that has it.
    pub fn move_to(self, path: &Path) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => match linux::link(&file, path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    Ok(hidden_beside(path, |name| linux::link(&file, name))?.persist(path)?)
                }
                result => result,
            },
            Self::Hidden(file) => Ok(file.persist(path).map(drop)?),
        }
    }
}

fn hidden_beside<F>(path: &Path, make: impl FnMut(&Path) -> io::Result<F>) -> io::Result<NamedTempFile<F>> {
    Builder::new().prefix(".qr-").make_in(folder(path), make)
}

/// Waits until the disk has all these files. An error comes with the name of one that it lacks.
pub(super) fn sync<'a>(files: &[(&'a Path, &File)]) -> Result<(), (&'a Path, io::Error)> {
    #[cfg(target_os = "linux")]
    if files.len() > linux::MAX_SYNCED_SINGLY {
        let mut synced = Vec::new();
        return files
            .iter()
            .try_for_each(|&(path, file)| linux::sync_file_system(file, &mut synced).map_err(|cause| (path, cause)));
    }
    files.iter().try_for_each(|&(path, file)| file.sync_all().map_err(|cause| (path, cause)))
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::MetadataExt;
    use std::path::Path;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    /// Each sync flushes the disk's cache. One of the whole file system does so once, but also waits for
    /// what other programs have written.
    pub const MAX_SYNCED_SINGLY: usize = 16;
    const OPEN_FILES: &str = "/proc/self/fd";

    /// Not every file system has these, and one gets its name through `/proc`.
    pub fn create_nameless(folder: &Path) -> Option<File> {
        static HAS_PROC: LazyLock<bool> = LazyLock::new(|| Path::new(OPEN_FILES).exists());
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        HAS_PROC.then(|| rustix::fs::open(folder, flags, Mode::from(0o666)).ok())?.map(File::from)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let open_file = format!("{OPEN_FILES}/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, open_file, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    pub fn sync_file_system(file: &File, synced_devices: &mut Vec<u64>) -> io::Result<()> {
        let device = file.metadata()?.dev();
        if !synced_devices.contains(&device) {
            synced_devices.push(device);
            rustix::fs::syncfs(file)?;
        }
        Ok(())
    }
}
