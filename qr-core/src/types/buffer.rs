//! The owned form of a symbol.

use core::borrow::Borrow;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use super::error::Error;
use super::qr::Qr;
use super::version::buffer_len;
use super::view::Metadata;
use super::view::{QrView, compare_with_view};

/// A buffer that owns a symbol of up to `N` bytes. It derefs to [`Qr`].
///
/// [`buffer_len`] gives `N` for a version. With the default `N`, a `QrBuf` holds any symbol and takes about 4 KB.
pub struct QrBuf<const N: usize = { buffer_len(40) }>(Qr<[u8; N]>);

impl<const N: usize> QrBuf<N> {
    /// An empty buffer. Until something is encoded into it, its width, height and version are all 0.
    pub const fn new() -> Self {
        Self::from_parts(Metadata::EMPTY, [0; N])
    }

    /// Borrows the symbol. Const code needs this method, since it cannot use `Deref`.
    pub const fn as_qr(&self) -> &Qr {
        &self.0
    }

    /// The same symbol in a larger buffer, so that codes of several sizes fit one variable or field.
    ///
    /// ```
    /// use const_qr::{QrBuf, buffer_len, qr_format};
    ///
    /// let (serial, link) = (42u32, "https://example.com/setup");
    /// let mut shown: QrBuf<{ buffer_len(5) }> = qr_format!("SN-{serial:06}")?.widen();
    /// assert_eq!(shown.width(), 21);
    /// shown = qr_format!("{link:.62}")?.widen();
    /// assert_eq!(shown.width(), 33);
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// A smaller buffer is a compile error, which `cargo build` reports, though `cargo check` does not:
    ///
    /// ```compile_fail
    /// use const_qr::{QrBuf, buffer_len};
    ///
    /// let small: QrBuf<{ buffer_len(1) }> = QrBuf::<{ buffer_len(2) }>::new().widen();
    /// ```
    #[must_use]
    pub const fn widen<const M: usize>(&self) -> QrBuf<M> {
        const { assert!(M >= N, "`widen` needs a buffer that is at least as large; for a smaller one, use `try_from`") };
        let mut modules = [0; M];
        if let Some(start) = modules.first_chunk_mut() {
            *start = self.0.modules;
        }
        QrBuf::from_parts(self.0.metadata, modules)
    }

    pub(crate) const fn copy_of(code: &Qr) -> Result<Self, Error> {
        Self::copy_of_view(code.view())
    }

    pub(crate) const fn copy_of_view(code: QrView<'_>) -> Result<Self, Error> {
        let (bytes, mut modules) = (code.as_bytes(), [0; N]);
        if bytes.len() > N {
            return Err(Error::Buffer { needed: bytes.len(), available: N, is_qr_buf: true });
        }
        modules.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        Ok(Self::from_parts(code.metadata, modules))
    }

    pub(crate) const fn from_parts(metadata: Metadata, modules: [u8; N]) -> Self {
        Self(Qr { metadata, modules })
    }

    pub(crate) const fn as_mut(&mut self) -> &mut Qr {
        &mut self.0
    }
}

impl<const N: usize> Default for QrBuf<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> Clone for QrBuf<N> {
    fn clone(&self) -> Self {
        Self::from_parts(self.0.metadata, self.0.modules)
    }
}

impl<const N: usize> Deref for QrBuf<N> {
    type Target = Qr;

    fn deref(&self) -> &Qr {
        self.as_qr()
    }
}

impl<const N: usize> AsRef<Qr> for QrBuf<N> {
    fn as_ref(&self) -> &Qr {
        self
    }
}

impl<const N: usize> Borrow<Qr> for QrBuf<N> {
    fn borrow(&self) -> &Qr {
        self
    }
}

impl<const N: usize, const M: usize> PartialEq<QrBuf<M>> for QrBuf<N> {
    fn eq(&self, other: &QrBuf<M>) -> bool {
        self.as_qr() == other.as_qr()
    }
}

impl<const N: usize> PartialEq<Qr> for QrBuf<N> {
    fn eq(&self, other: &Qr) -> bool {
        self.as_qr() == other
    }
}

impl<const N: usize> PartialEq<&Qr> for QrBuf<N> {
    fn eq(&self, other: &&Qr) -> bool {
        self == *other
    }
}

impl<const N: usize> PartialEq<QrBuf<N>> for Qr {
    fn eq(&self, other: &QrBuf<N>) -> bool {
        other == self
    }
}

impl<const N: usize> PartialEq<QrBuf<N>> for &Qr {
    fn eq(&self, other: &QrBuf<N>) -> bool {
        other == self
    }
}

impl<const N: usize> Eq for QrBuf<N> {}

/// Copies a symbol, unless the buffer is too small.
impl<const N: usize> TryFrom<&Qr> for QrBuf<N> {
    type Error = Error;

    fn try_from(code: &Qr) -> Result<Self, Error> {
        Self::copy_of(code)
    }
}

compare_with_view!(QrBuf<N>, const N);

impl<'a, const N: usize> From<&'a QrBuf<N>> for QrView<'a> {
    fn from(code: &'a QrBuf<N>) -> Self {
        code.view()
    }
}

/// Copies the symbol. It fails if the buffer is too small.
impl<const N: usize> TryFrom<QrView<'_>> for QrBuf<N> {
    type Error = Error;

    fn try_from(code: QrView<'_>) -> Result<Self, Error> {
        Self::copy_of_view(code)
    }
}

impl<const N: usize> Hash for QrBuf<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_qr().hash(state);
    }
}

impl<const N: usize> fmt::Display for QrBuf<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.as_qr(), f)
    }
}

impl<const N: usize> fmt::Debug for QrBuf<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_qr(), f)
    }
}
