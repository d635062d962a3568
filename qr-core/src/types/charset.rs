//! Character sets.

use core::fmt;

/// How text becomes bytes. It has no effect on data given as bytes.
///
/// It prints and parses as `utf8`, `utf8-bare`, `latin1`, `kanji` or `hanzi`.
///
/// ```
/// use const_qr::{Charset, Encoder, Level};
///
/// let utf8 = Encoder::new(Level::M);
/// assert_eq!(utf8.measure("点茗")?.used_bits(), 72);
/// assert_eq!(utf8.charset(Charset::Kanji).measure("点茗")?.used_bits(), 38);
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Charset {
    /// UTF-8, which holds any text. Unless the text is all ASCII, the symbol gets a header that tells the
    /// reader that the text is UTF-8. This kind of header is called an ECI (Extended Channel Interpretation).
    #[default]
    Utf8,
    /// UTF-8 with no ECI, so the reader has to guess the character set.
    Utf8Bare,
    /// ISO/IEC 8859-1 with no ECI: the standard's default.
    Latin1,
    /// ASCII, and the Japanese characters of JIS X 0208 in Kanji mode, with no ECI.
    ///
    /// Where Unicode has two code points for one character, as for the wave dash (U+301C, U+FF5E), both are
    /// encoded as the same value, and the reader decides which of them to output. `\` and `~` are refused in
    /// Japanese text: in Shift JIS their bytes mean `¥` and `‾`, and readers disagree about them.
    Kanji,
    /// ASCII, and the Chinese characters of GB 2312 in Hanzi mode (GB/T 18284), with no ECI. Few readers
    /// support this mode.
    Hanzi,
}

impl Charset {
    /// Every charset.
    pub const ALL: &[Charset] = &[Self::Utf8, Self::Utf8Bare, Self::Latin1, Self::Kanji, Self::Hanzi];

    pub(crate) const fn name(self) -> &'static str {
        ["utf8", "utf8-bare", "latin1", "kanji", "hanzi"][self as usize]
    }
}

impl fmt::Display for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
