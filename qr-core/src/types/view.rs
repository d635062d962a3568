//! A symbol whose modules are in borrowed memory, and the getters that it shares with `Qr`.

use core::hash::{Hash, Hasher};

use super::bounds::split;
use super::level::Level;
use super::runs::Runs;
use super::version::Version;

/// The number of modules that [`QrView::window`] returns. That method reads 64 bits from a byte boundary, and
/// the first module may be any bit of the first byte, so only the other seven bytes are certain to be usable.
pub(crate) const WINDOW: i32 = 56;

/// Everything about a symbol except its modules.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Metadata {
    pub width: u8,
    pub height: u8,
    pub version: Version,
    pub level: Level,
    pub mask: u8,
}

impl Metadata {
    pub const EMPTY: Self = Self { width: 0, height: 0, version: Version::Standard(0), level: Level::L, mask: 0 };

    pub const fn new(version: Version, level: Level, mask: u8) -> Self {
        Self { width: version.width() as u8, height: version.height() as u8, version, level, mask }
    }
}

/// Defines the getters of `Qr` and `QrView`. Both types have the fields `metadata` and `modules`, and
/// const code cannot share methods through a trait. `$lifetime` is the lifetime of the modules.
///
/// `modules` is always long enough for the symbol, but the optimiser cannot know that. The getters therefore
/// check the length themselves, so that no panic code ends up in the binary.
macro_rules! getters {
    ($lifetime:lifetime) => {
        /// Modules in a row, without the quiet zone.
        #[doc(alias = "size")]
        pub const fn width(&self) -> usize {
            self.metadata.width as usize
        }

        /// Modules in a column, without the quiet zone.
        pub const fn height(&self) -> usize {
            self.metadata.height as usize
        }

        /// Bytes in a row of [`as_bytes`](Self::as_bytes).
        pub const fn stride(&self) -> usize {
            (self.metadata.width as usize + 7) >> 3
        }

        /// The family and size.
        pub const fn version(&self) -> Version {
            self.metadata.version
        }

        /// The error correction level.
        pub const fn level(&self) -> Level {
            self.metadata.level
        }

        /// The number of the mask: 0 to 7, 0 to 3 in Micro QR, and 0 in rMQR.
        pub const fn mask(&self) -> u8 {
            self.metadata.mask
        }

        /// The light margin that readers need around it, in modules: 4, or 2 in Micro QR and rMQR.
        pub const fn quiet_zone(&self) -> u8 {
            self.metadata.version.family().quiet_zone()
        }

        /// Modules in a row, with the [`quiet_zone`](Self::quiet_zone) at both ends.
        pub const fn width_with_quiet_zone(&self) -> usize {
            self.width() + 2 * self.quiet_zone() as usize
        }

        /// Modules in a column, with the [`quiet_zone`](Self::quiet_zone) at both ends.
        pub const fn height_with_quiet_zone(&self) -> usize {
            self.height() + 2 * self.quiet_zone() as usize
        }

        /// Whether the module in column `x` of row `y` is dark. Anything outside the symbol is light.
        #[doc(alias = "get_module")]
        pub const fn get(&self, x: usize, y: usize) -> bool {
            // This reads the fields directly, because every call slows const evaluation.
            let (width, height) = (self.metadata.width as usize, self.metadata.height as usize);
            if x >= width || y >= height {
                return false;
            }
            let index = y * ((width + 7) >> 3) + (x >> 3);
            debug_assert!(index < self.modules.len());
            index < self.modules.len() && self.modules[index] & (0x80 >> (x & 7)) != 0
        }

        /// The modules, packed: exactly `height * stride` bytes, with no quiet zone. Dark is 1, the
        /// leftmost module is the top bit, and each row is padded to whole bytes with zeros.
        pub const fn as_bytes(&self) -> &$lifetime [u8] {
            let parts = self.modules.split_at_checked(self.height() * self.stride());
            debug_assert!(parts.is_some());
            if let Some((bytes, _)) = parts { bytes } else { &[] }
        }

        /// The modules as `array[y][x]`, or `None` unless the symbol is exactly `W` by `H`.
        ///
        /// ```
        /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
        /// let modules: [[bool; 21]; 21] = code.to_array().unwrap();
        /// assert_eq!(modules[8][2], code.get(2, 8));
        /// # Ok::<(), const_qr::Error>(())
        /// ```
        pub const fn to_array<const W: usize, const H: usize>(&self) -> Option<[[bool; W]; H]> {
            if W != self.width() || H != self.height() {
                return None;
            }
            let mut array = [[false; W]; H];
            let mut index = 0;
            while index < W * H {
                array[index / W][index % W] = self.get(index % W, index / W);
                index += 1;
            }
            Some(array)
        }

        /// The rows from the top, each an iterator over its modules from the left.
        pub fn rows(
            &self,
        ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = bool> + DoubleEndedIterator + Clone + use<$lifetime>>
        + DoubleEndedIterator
        + Clone
        + use<$lifetime> {
            let view = QrView::new(self.metadata, self.as_bytes());
            (0..view.height()).map(move |y| (0..view.width()).map(move |x| view.get(x, y)))
        }

        /// The runs of dark modules, from the top left, for drawing with rectangles.
        ///
        /// ```
        /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
        /// let top_of_finder = code.runs().next().unwrap();
        /// assert_eq!((top_of_finder.x, top_of_finder.y, top_of_finder.len), (0, 0, 7));
        /// # Ok::<(), const_qr::Error>(())
        /// ```
        pub const fn runs(&self) -> Runs<$lifetime> {
            Runs::new(self.as_bytes(), self.stride(), 0)
        }
    };
}

pub(super) use getters;

/// A finished symbol that borrows its modules. It has the same getters as [`Qr`](crate::Qr).
///
/// A `Qr` stores its size directly before its modules, so safe Rust cannot make a `&Qr` from a plain slice. A view
/// holds the size and a reference instead. To draw a view, use the `from_view` constructor of any renderer.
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
        let row = if y < self.height() { split(split(self.modules, y * stride).1, stride).0 } else { &[] };
        Runs::new(row, stride, y)
    }

    /// Reads [`WINDOW`] modules of row `y`, starting at column `x`, into the top bits of the result. Anything
    /// outside the symbol is light.
    #[inline]
    pub(crate) const fn window(&self, x: i32, y: i32) -> u64 {
        let (width, height) = (self.metadata.width as i32, self.metadata.height as i32);
        if y < 0 || y >= height || x <= -WINDOW || x >= width {
            return 0;
        }
        let (from, len) = (if x < 0 { 0 } else { x }, if width - x < WINDOW { width - x } else { WINDOW });
        // Near the end of the symbol, read its last eight bytes and shift. Every symbol has at least eight bytes.
        let stride = (width + 7) >> 3;
        let (first, last) = (y * stride + (from >> 3), height * stride - 8);
        let start = if first < last { first } else { last };
        // Indexing is much quicker than `grid::word` in const evaluation, and compiles to the same single load.
        let (bytes, at) = (self.modules, start as u16 as usize);
        let word = bytes[at + 7] as u64
            | (bytes[at + 6] as u64) << 8
            | (bytes[at + 5] as u64) << 16
            | (bytes[at + 4] as u64) << 24
            | (bytes[at + 3] as u64) << 32
            | (bytes[at + 2] as u64) << 40
            | (bytes[at + 1] as u64) << 48
            | (bytes[at] as u64) << 56;
        word << (8 * (first - start) + (from & 7)) >> (from - x) & !(u64::MAX >> len)
    }
}

impl PartialEq<QrView<'_>> for QrView<'_> {
    fn eq(&self, other: &QrView<'_>) -> bool {
        self.metadata == other.metadata && self.as_bytes() == other.as_bytes()
    }
}

impl Eq for QrView<'_> {}

/// Lets a view be compared with another form of a symbol, on either side of `==`.
macro_rules! compare_with_view {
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

pub(super) use compare_with_view;

impl Hash for QrView<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.metadata, self.as_bytes()).hash(state);
    }
}
