//! Tells whether two paths, or a path and a standard stream, lead to the same file.

use std::fs::File;
use std::path::Path;

/// Identifies a regular file, whichever path or link leads to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId {
    device: u64,
    index: u64,
}

#[cfg(unix)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        path.metadata().ok().filter(|metadata| metadata.is_file()).map(Self::from_metadata)
    }

    pub fn of_stdin() -> Option<Self> {
        Self::stream_metadata(std::io::stdin()).filter(|metadata| metadata.is_file()).map(Self::from_metadata)
    }

    /// Whether `path` leads to the file, pipe or terminal that `stream` has open.
    pub fn is_open_as(path: &Path, stream: impl std::os::fd::AsFd) -> bool {
        let named = path.metadata().ok().map(Self::from_metadata);
        named.is_some() && named == Self::stream_metadata(stream).map(Self::from_metadata)
    }

    fn stream_metadata(stream: impl std::os::fd::AsFd) -> Option<std::fs::Metadata> {
        File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()
    }

    fn from_metadata(metadata: std::fs::Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self { device: metadata.dev(), index: metadata.ino() }
    }
}

#[cfg(windows)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_handle(path.is_file().then(|| File::open(path).ok())??)
    }

    pub fn of_stdin() -> Option<Self> {
        Self::from_handle(winapi_util::HandleRef::stdin())
    }

    /// Always false, because Windows has no paths like `/dev/stdout`.
    pub fn is_open_as<Stream>(_: &Path, _: Stream) -> bool {
        false
    }

    fn from_handle(handle: impl winapi_util::AsHandleRef) -> Option<Self> {
        let is_file = winapi_util::file::typ(&handle).ok()?.is_disk();
        let information = winapi_util::file::information(&handle).ok()?;
        let (device, index) = (information.volume_serial_number(), information.file_index());
        // Some network drives give every file the index 0.
        (is_file && index != 0).then_some(Self { device, index })
    }
}
