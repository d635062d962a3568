//! A symbol whose modules are in borrowed memory.

use core::hash::{Hash, Hasher};

use super::buffer::QrBuf;
use super::error::Error;
use super::grid;
use super::level::Level;
use super::qr::{Metadata, Qr, getters};
use super::runs::Runs;
use super::version::Version;

/// The number of modules that [`QrView::window`] returns. A `u64` read from a byte boundary holds at
/// least this many modules after any bit of its first byte.
pub(crate) const WINDOW: i32 = 56;

/// A finished symbol that borrows its modules. It has the same getters as [`Qr`].
///
/// A `Qr` stores its size directly before its modules, so safe Rust cannot make a `&Qr` from a plain
/// slice. A view holds the size and a reference instead. Every renderer draws one with `from_view`.
///
/// ```
/// use const_qr::render::Svg;
/// use const_qr::{Level, QrBuf, QrView, encode};
///
/// let code = encode("HELLO WORLD", Level::M)?;
/// let view: QrView = code.view();
/// assert_eq!(view.width(), 21);
/// assert_eq!(Svg::from_view(view).to_string(), Svg::new(&code).to_string());
///
/// // Copy the symbol to keep it after the memory is reused.
/// let copy = QrBuf::<63>::try_from(view)?;
/// assert_eq!(copy, view);
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct QrView<'a> {
    pub(crate) metadata: Metadata,
    modules: &'a [u8],
}

impl<'a> QrView<'a> {
    /// `modules` starts with the packed rows of the symbol. Any bytes after them are ignored.
    pub(crate) const fn new(metadata: Metadata, modules: &'a [u8]) -> Self {
        Self { metadata, modules }
    }

    getters!('a);

    /// The runs of one row. A row outside the symbol has none.
    pub(crate) const fn runs_in_row(&self, y: usize) -> Runs<'a> {
        let stride = self.stride();
        let row = if y < self.height() { self.modules.split_at(y * stride).1.split_at(stride).0 } else { &[] };
        Runs::new(row, stride, y)
    }

    /// [`WINDOW`] modules from column `x` of row `y`, in the top bits. Anything outside the symbol is light.
    #[inline]
    pub(crate) const fn window(&self, x: i32, y: i32) -> u64 {
        let (width, height) = (self.metadata.width as i32, self.metadata.height as i32);
        if y < 0 || y >= height || x <= -WINDOW || x >= width {
            return 0;
        }
        let (from, len) = (if x < 0 { 0 } else { x }, if width - x < WINDOW { width - x } else { WINDOW });
        let word = grid::word(self.modules, (y * ((width + 7) >> 3) + (from >> 3)) as usize);
        word << (from & 7) >> (from - x) & !(u64::MAX >> len)
    }
}

impl<'a> From<&'a Qr> for QrView<'a> {
    fn from(code: &'a Qr) -> Self {
        code.view()
    }
}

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

impl PartialEq<QrView<'_>> for QrView<'_> {
    fn eq(&self, other: &QrView<'_>) -> bool {
        self.metadata == other.metadata && self.as_bytes() == other.as_bytes()
    }
}

impl Eq for QrView<'_> {}

/// Lets a view be compared with another form of a symbol, on either side of `==`.
macro_rules! compare_with {
    ($other:ty $(, const $n:ident)?) => {
        impl$(<const $n: usize>)? PartialEq<$other> for QrView<'_> {
            fn eq(&self, other: &$other) -> bool {
                *self == other.view()
            }
        }

        impl$(<const $n: usize>)? PartialEq<QrView<'_>> for $other {
            fn eq(&self, other: &QrView<'_>) -> bool {
                self.view() == *other
            }
        }
    };
}

compare_with!(Qr);
compare_with!(&Qr);
compare_with!(QrBuf<N>, const N);

impl Hash for QrView<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.metadata, self.as_bytes()).hash(state);
    }
}
