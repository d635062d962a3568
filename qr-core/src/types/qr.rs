//! The finished symbol.

use core::hash::{Hash, Hasher};

use super::grid;
use super::level::Level;
use super::version::Version;

/// The whole bytes of modules that one word holds, from whichever bit of a byte they start.
pub(crate) const WINDOW: i32 = 56;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Metadata {
    width: u8,
    height: u8,
    version: Version,
    level: Level,
    mask: u8,
}

impl Metadata {
    pub const EMPTY: Self = Self { width: 0, height: 0, version: Version::Standard(0), level: Level::L, mask: 0 };

    pub const fn new(version: Version, level: Level, mask: u8) -> Self {
        Self { width: version.width() as u8, height: version.height() as u8, version, level, mask }
    }
}

/// A finished symbol of any size. It is to [`QrBuf`](crate::QrBuf) as `str` is to `String`.
///
/// `Display` draws it in half blocks with its quiet zone, dark modules in ink; for a terminal of
/// unknown theme, see [`Text`](crate::render::Text). The type parameter is what lets a buffer of any size be seen as
/// one type: always write plain `Qr`.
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

impl Qr {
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

    /// Whether the module in column `x` of row `y` is dark. Outside the symbol, all is light.
    pub const fn get(&self, x: usize, y: usize) -> bool {
        // The fields and not their getters: each call counts against the limit of const evaluation.
        let (width, height) = (self.metadata.width as usize, self.metadata.height as usize);
        x < width && y < height && grid::get(&self.modules, (width + 7) >> 3, x, y)
    }

    /// The modules, packed: exactly `height * stride` bytes, with no quiet zone. Dark is 1, the
    /// leftmost module is the top bit, and each row is padded to whole bytes with zeros.
    pub const fn as_bytes(&self) -> &[u8] {
        self.modules.split_at(self.height() * self.stride()).0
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
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = bool> + DoubleEndedIterator + Clone>
    + DoubleEndedIterator
    + Clone {
        (0..self.height()).map(move |y| (0..self.width()).map(move |x| self.get(x, y)))
    }

    /// [`WINDOW`] modules from column `x` of row `y`, in the top bits. Outside the symbol, all is light.
    #[inline]
    pub(crate) const fn window(&self, x: i32, y: i32) -> u64 {
        let (width, height) = (self.metadata.width as i32, self.metadata.height as i32);
        if y < 0 || y >= height || x <= -WINDOW || x >= width {
            return 0;
        }
        let (from, len) = (if x < 0 { 0 } else { x }, if width - x < WINDOW { width - x } else { WINDOW });
        let word = grid::word(&self.modules, (y * ((width + 7) >> 3) + (from >> 3)) as usize);
        word << (from & 7) >> (from - x) & !(u64::MAX >> len)
    }
}

impl PartialEq for Qr {
    fn eq(&self, other: &Self) -> bool {
        self.metadata == other.metadata && self.as_bytes() == other.as_bytes()
    }
}

impl Eq for Qr {}

impl Hash for Qr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.metadata, self.as_bytes()).hash(state);
    }
}

impl AsRef<Qr> for Qr {
    fn as_ref(&self) -> &Qr {
        self
    }
}
