//! The finished symbol.

use core::hash::{Hash, Hasher};

use super::level::Level;
use super::runs::Runs;
use super::version::Version;
use super::view::QrView;

/// Everything about a symbol except its modules.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Metadata {
    pub(super) width: u8,
    pub(super) height: u8,
    pub(super) version: Version,
    pub(super) level: Level,
    pub(super) mask: u8,
}

impl Metadata {
    pub const EMPTY: Self = Self { width: 0, height: 0, version: Version::Standard(0), level: Level::L, mask: 0 };

    pub const fn new(version: Version, level: Level, mask: u8) -> Self {
        Self { width: version.width() as u8, height: version.height() as u8, version, level, mask }
    }
}

/// A finished symbol of any size. It is to [`QrBuf`](crate::QrBuf) as `str` is to `String`.
///
/// `Display` draws it in half blocks, with its quiet zone. Dark modules take the colour of the text,
/// so use [`Text`](crate::render::Text) if you do not know the terminal's theme.
///
/// Always write plain `Qr`. The type parameter only lets buffers of every size coerce to this one type.
///
/// ```
/// use const_qr::{Level, Qr, encode};
///
/// fn dark_modules(code: &Qr) -> usize {
///     code.rows().flatten().filter(|&dark| dark).count()
/// }
///
/// let code = encode("HELLO WORLD", Level::M)?;
/// assert!(code.get(0, 0));
/// assert_eq!(code.as_bytes().len(), code.height() * code.stride());
/// assert!(dark_modules(&code) > 200);
/// # Ok::<(), const_qr::Error>(())
/// ```
pub struct Qr<Modules: ?Sized = [u8]> {
    pub(crate) metadata: Metadata,
    pub(crate) modules: Modules,
}

/// Defines the getters of `Qr` and `QrView`. Both types have the fields `metadata` and `modules`, and
/// const code cannot share methods through a trait. `$lifetime` is the lifetime of the modules.
///
/// `modules` is always long enough for the symbol, but the optimiser cannot know that. The getters
/// therefore check the length themselves, so that they link no panic.
macro_rules! getters {
    ($lifetime:lifetime) => {
        /// Modules in a row, without the quiet zone.
        pub const fn width(&self) -> usize {
            self.metadata.width as usize
        }

        /// Modules in a column, without the quiet zone.
        pub const fn height(&self) -> usize {
            self.metadata.height as usize
        }

        /// Bytes in a row of [`as_bytes`](Self::as_bytes).
        pub const fn stride(&self) -> usize {
            self.width().div_ceil(8)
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

impl Qr {
    getters!('_);

    /// Borrows the symbol as a [`QrView`], for code that also handles symbols in a caller's memory.
    pub const fn view(&self) -> QrView<'_> {
        QrView::new(self.metadata, self.as_bytes())
    }
}

impl PartialEq for Qr {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl Eq for Qr {}

impl Hash for Qr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.view().hash(state);
    }
}

impl AsRef<Qr> for Qr {
    fn as_ref(&self) -> &Qr {
        self
    }
}
