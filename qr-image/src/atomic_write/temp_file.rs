//! A temporary file in the folder of its destination, and the syncing of such files.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

/// Creates a temporary file for the given destination.
pub(super) type Constructor = fn(&Path) -> io::Result<TempFile>;

pub(super) enum TempFile {
    /// A file with no name (`O_TMPFILE`). It leaves nothing behind, even if the process is killed.
    #[cfg(target_os = "linux")]
    Unnamed(File),
    /// A file whose name starts with `.qr-`. It is deleted when this value is dropped.
    Named(NamedTempFile),
}

impl TempFile {
    /// Creates an unnamed file where the system supports that, and otherwise a named one.
    pub fn new(destination: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = linux::create_unnamed(parent_folder(destination)) {
            return Ok(Self::Unnamed(file));
        }
        Self::named(destination)
    }

    pub fn named(destination: &Path) -> io::Result<Self> {
        with_temp_name(destination, |name| File::create_new(name)).map(Self::Named)
    }

    pub fn file(&self) -> &File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => file,
            Self::Named(file) => file.as_file(),
        }
    }

    /// Gives the file its final name, atomically replacing any file that has that name.
    pub fn rename_to(self, path: &Path) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => match linux::link(&file, path) {
                // Creating a hard link fails if the name is taken, so the new file gets a temporary name first and is
                // then renamed.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    Ok(with_temp_name(path, |name| linux::link(&file, name))?.persist(path)?)
                }
                result => result,
            },
            Self::Named(file) => Ok(file.into_temp_path().persist(path)?),
        }
    }
}

/// Calls `create` with an unused name in the folder of `path`.
fn with_temp_name<F>(path: &Path, create: impl FnMut(&Path) -> io::Result<F>) -> io::Result<NamedTempFile<F>> {
    Builder::new().prefix(".qr-").make_in(parent_folder(path), create)
}

/// The folder that holds `path`. For a bare file name, that is `.`.
pub(super) fn parent_folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Waits until all these files are on the disk. An error comes with the path of the file that failed.
pub(super) fn sync_all<'a>(files: &[(&'a Path, &File)]) -> Result<(), (&'a Path, io::Error)> {
    #[cfg(target_os = "linux")]
    if files.len() > linux::MAX_SEPARATE_SYNCS {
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

    /// Syncing a file flushes the disk's cache, which is slow. For more files than this, the whole file system is
    /// synced instead. That flushes only once, but it also waits for what other programs have written.
    pub const MAX_SEPARATE_SYNCS: usize = 16;
    const OPEN_FILES: &str = "/proc/self/fd";

    /// Returns `None` if the file system has no unnamed files, or if `/proc` is missing, which [`link`] needs.
    pub fn create_unnamed(folder: &Path) -> Option<File> {
        static HAS_PROC: LazyLock<bool> = LazyLock::new(|| Path::new(OPEN_FILES).exists());
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        HAS_PROC.then(|| rustix::fs::open(folder, flags, Mode::from(0o666)).ok())?.map(File::from)
    }

    /// Gives an unnamed file a name that is not in use.
    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let open_file = format!("{OPEN_FILES}/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, open_file, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    /// Syncs the file system that holds `file`, unless it is among `synced_devices` already.
    pub fn sync_file_system(file: &File, synced_devices: &mut Vec<u64>) -> io::Result<()> {
        let device = file.metadata()?.dev();
        if !synced_devices.contains(&device) {
            synced_devices.push(device);
            rustix::fs::syncfs(file)?;
        }
        Ok(())
    }
}
