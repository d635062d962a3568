//! The finished symbol.

use core::hash::{Hash, Hasher};

use super::level::Level;
use super::runs::Runs;
use super::version::Version;
use super::view::{Metadata, QrView, compare_with_view, getters};

/// A finished symbol of any size. It is to [`QrBuf`](crate::QrBuf) as `str` is to `String`.
///
/// `Display` draws it with Unicode half-block characters (`▀`, `▄`), including its quiet zone, the light
/// margin around it. Dark modules take the colour of the text, so use [`Text`](crate::render::Text) if you do
/// not know the terminal's theme.
///
/// Always write `Qr` without its type parameter. The parameter exists only so that buffers of every size can
/// coerce to this one unsized type.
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
#[doc(alias = "QrCode")]
pub struct Qr<Modules: ?Sized = [u8]> {
    pub(crate) metadata: Metadata,
    pub(crate) modules: Modules,
}

impl Qr {
    getters!('_);

    /// Borrows the symbol as a [`QrView`], so that the same function can take this symbol or a result of
    /// `Encoder::encode_in`.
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

compare_with_view!(Qr);
compare_with_view!(&Qr);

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

impl<'a> From<&'a Qr> for QrView<'a> {
    fn from(code: &'a Qr) -> Self {
        code.view()
    }
}
