//! The options of the encoder, and the ways to call it.

use core::fmt;

use crate::format_buffer;
use crate::input::data::Data;
use crate::input::segment::Segment;
use crate::pipeline;
use crate::segments::checked::CheckedData;
use crate::segments::plan::Plan;
use crate::segments::selection::Fit;
use crate::small_buffer;
use crate::split::parts::Parts;
use crate::standard::char_map::CharMap;
use crate::standard::families;
use crate::standard::micro::MICRO;
use crate::standard::options::{Fnc1, Options};
use crate::standard::rmqr::RMQR;
use crate::types::bounds::split_mut;
use crate::types::buffer::QrBuf;
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::qr::Qr;
use crate::types::tuning::FAST;
use crate::types::version::{Version, buffer_len};
use crate::types::view::QrView;

/// Encodes text at `level`, into a buffer that holds any version.
///
/// That takes 8 to 12 KB of stack. On a microcontroller, use [`Encoder::encode_into`] with a buffer
/// for the version that you need, or [`Encoder::encode_in`] with memory of your own.
///
/// ```
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// assert_eq!(code.width(), 21);
/// # Ok::<(), const_qr::Error>(())
/// ```
///
/// # Errors
///
/// If the text is too long for version 40.
pub const fn encode(text: &str, level: Level) -> Result<QrBuf, Error> {
    Encoder::new(level).encode(text)
}

/// Encodes bytes unchanged at `level`, into a buffer that holds any version.
///
/// # Errors
///
/// If there are too many bytes for version 40.
#[inline]
pub const fn encode_bytes(bytes: &[u8], level: Level) -> Result<QrBuf, Error> {
    Encoder::new(level).encode_bytes(bytes)
}

/// The options of a code. [`build`](Self::build) is the easiest way to encode with them.
///
/// Every method but `build` and `encode_fmt` is a `const fn`, and none panics or uses the heap.
///
/// The encoder picks the smallest version that fits the data, the options and the buffer. It also needs a
/// scratch buffer of the same size as the output buffer. [`encode_in`](Self::encode_in) and its variants take
/// that from the memory that you pass, and all other methods put it on the stack. An option that is out of
/// range gives an error when you encode.
///
/// ```
/// use const_qr::{Encoder, Error, Level, QrBuf, buffer_len};
///
/// let code = Encoder::new(Level::H).min_version(3).build("any text")?;
///
/// // At compile time.
/// const SMALL: Result<QrBuf<{ buffer_len(2) }>, Error> = Encoder::new(Level::M).encode("HELLO");
///
/// // In firmware, in place.
/// let mut buffer = QrBuf::<{ buffer_len(10) }>::new();
/// Encoder::new(Level::M).version(4).mask(2).encode_into("any text", &mut buffer)?;
/// assert_eq!((buffer.width(), buffer.mask()), (33, 2));
/// # Ok::<(), Error>(())
/// ```
#[doc(alias("QRBuilder", "QrCodeBuilder"))]
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Encoder {
    pub(crate) options: Options,
}

/// The options.
// They are inlined, so that the optimiser sees which features a program uses.
impl Encoder {
    /// An encoder for QR Codes at exactly `level`.
    #[inline(always)]
    pub const fn new(level: Level) -> Self {
        Self { options: Options::new(level) }
    }

    /// Uses this level in place of the one given to [`new`](Self::new).
    #[doc(alias = "ecl")]
    #[inline(always)]
    pub const fn level(self, level: Level) -> Self {
        Self { options: Options { level, ..self.options } }
    }

    /// Uses exactly this version: 1 to 40, or 1 to 4 with [`micro`](Self::micro).
    ///
    /// With [`rmqr`](Self::rmqr), the numbers 1 to 32 stand for the sizes from R7x43 to R17x139, ordered by
    /// height and then width. To give the height and width directly, use
    /// [`symbol_version`](Self::symbol_version).
    #[doc(alias = "with_version")]
    #[inline(always)]
    pub const fn version(self, number: u8) -> Self {
        self.min_version(number).max_version(number)
    }

    /// Uses this version or a larger one.
    #[inline(always)]
    pub const fn min_version(self, number: u8) -> Self {
        Self { options: Options { min_version: number, ..self.options } }
    }

    /// Uses this version or a smaller one.
    #[inline(always)]
    pub const fn max_version(self, number: u8) -> Self {
        Self { options: Options { max_version: Some(number), ..self.options } }
    }

    /// Uses exactly this family and version.
    #[inline(always)]
    pub const fn symbol_version(self, version: Version) -> Self {
        let family = families::spec(version.family());
        let number = match families::size_of(family, version) {
            Some(size) => size.number,
            None => 0,
        };
        let extras = self.options.extras || !matches!(version, Version::Standard(_));
        Self { options: Options { family, extras, ..self.version(number).options } }
    }

    /// Uses only symbols of at most this many rows, not counting the quiet zone.
    #[inline(always)]
    pub const fn max_height(self, modules: u8) -> Self {
        Self { options: Options { max_height: modules, ..self.options } }
    }

    /// Uses this mask instead of searching for the best one: 0 to 7, or 0 to 3 in Micro QR. rMQR has only mask 0.
    #[inline(always)]
    pub const fn mask(self, mask: u8) -> Self {
        Self { options: Options { mask: Some(mask), ..self.options } }
    }

    /// Raises the level as far as possible without needing a larger version.
    #[doc(alias = "boostecl")]
    #[inline(always)]
    pub const fn boost(self, boost: bool) -> Self {
        Self { options: Options { boost, ..self.options } }
    }

    /// Stores text in this charset. The default is [`Charset::Utf8`].
    #[inline(always)]
    pub const fn charset(self, charset: Charset) -> Self {
        let extras = self.options.extras || !matches!(charset, Charset::Utf8 | Charset::Utf8Bare);
        Self { options: Options { char_map: CharMap::of(charset), extras, ..self.options } }
    }

    /// Makes Micro QR symbols, which many phones cannot read. They lack level H, ECI and FNC1.
    #[inline(always)]
    pub const fn micro(self) -> Self {
        Self { options: Options { family: &MICRO, extras: true, ..self.options } }
    }

    /// Makes rectangular (rMQR) symbols, of the smallest area that fits. They have only levels M and H.
    #[inline(always)]
    pub const fn rmqr(self) -> Self {
        Self { options: Options { family: &RMQR, extras: true, ..self.options } }
    }

    /// Marks the data as GS1 element strings, the format of product barcodes. The standard calls this header
    /// "FNC1 in first position". End a field of variable length with `\x1D`, and leave out the brackets
    /// around application identifiers.
    #[inline(always)]
    pub const fn gs1(self) -> Self {
        Self { options: Options { fnc1: Fnc1::First, extras: true, ..self.options } }
    }

    /// Marks the data as following an industry's own format. The standard calls this header "FNC1 in second
    /// position". `application` identifies the format: it is 0 to 99, or the ASCII code of a letter plus 100.
    #[inline(always)]
    pub const fn fnc1_second(self, application: u8) -> Self {
        Self { options: Options { fnc1: Fnc1::Second(application), extras: true, ..self.options } }
    }
}

/// Encoding.
///
/// Each of these fails if the data does not fit, if an option is out of range, or if the family lacks
/// a feature that the data needs. On an error, a `QrBuf` is unchanged.
impl Encoder {
    /// Encodes text into a new buffer of `N` bytes. `N` is inferred from the type that you give the result.
    /// `QrBuf` with its default `N` holds any version.
    ///
    /// ```
    /// use const_qr::{Encoder, Level, QrBuf};
    ///
    /// let code: QrBuf = Encoder::new(Level::L).boost(true).encode("any text")?;
    /// assert_eq!(code.level(), Level::Q);
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    #[inline(always)]
    pub const fn encode<const N: usize>(&self, text: &str) -> Result<QrBuf<N>, Error> {
        self.encode_data(Data::Text(text))
    }

    /// Encodes text into an existing buffer.
    #[inline(always)]
    pub const fn encode_into<const N: usize>(&self, text: &str, buffer: &mut QrBuf<N>) -> Result<(), Error> {
        self.encode_data_into(Data::Text(text), buffer)
    }

    /// Encodes formatted text into an existing buffer, with no heap. This method is not const. It formats the
    /// text into a temporary buffer, which takes `2 * N` more bytes of stack.
    ///
    /// ```
    /// use const_qr::{Encoder, Level, QrBuf, buffer_len, encode};
    ///
    /// let (serial, mut code) = (42, QrBuf::<{ buffer_len(2) }>::new());
    /// Encoder::new(Level::M).encode_fmt(format_args!("SN-{serial:04}"), &mut code)?;
    /// assert_eq!(code, encode("SN-0042", Level::M)?);
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    #[inline(always)]
    pub fn encode_fmt<const N: usize>(&self, text: fmt::Arguments<'_>, buffer: &mut QrBuf<N>) -> Result<(), Error> {
        let format =
            if self.options.extras { format_buffer::format::<true, N> } else { format_buffer::format::<false, N> };
        self.encode_into(format(&self.options, text, &mut [[0; N]; 2])?, buffer)
    }

    /// Encodes bytes unchanged, with no ECI, into a new buffer of `N` bytes.
    #[inline(always)]
    pub const fn encode_bytes<const N: usize>(&self, bytes: &[u8]) -> Result<QrBuf<N>, Error> {
        self.encode_data(Data::Bytes(bytes))
    }

    /// Encodes bytes into an existing buffer.
    #[inline(always)]
    pub const fn encode_bytes_into<const N: usize>(&self, bytes: &[u8], buffer: &mut QrBuf<N>) -> Result<(), Error> {
        self.encode_data_into(Data::Bytes(bytes), buffer)
    }

    /// Encodes exactly these segments into a new buffer of `N` bytes.
    #[inline(always)]
    pub const fn encode_segments<const N: usize>(&self, segments: &[Segment<'_>]) -> Result<QrBuf<N>, Error> {
        self.encode_data(Data::Segments(segments))
    }

    /// Encodes exactly these segments into an existing buffer.
    #[inline(always)]
    pub const fn encode_segments_into<const N: usize>(
        &self,
        segments: &[Segment<'_>],
        buffer: &mut QrBuf<N>,
    ) -> Result<(), Error> {
        self.encode_data_into(Data::Segments(segments), buffer)
    }

    /// Encodes text in memory that the caller owns, such as a static or a buffer that is shared with
    /// other work. The result borrows that memory, and no buffer is put on the stack.
    ///
    /// [`memory_len`](crate::memory_len) gives the length for a version. The memory need not be zeroed,
    /// and its contents are overwritten even if encoding fails.
    ///
    /// ```
    /// use const_qr::render::Text;
    /// use const_qr::{Encoder, Level, memory_len};
    ///
    /// let mut memory = [0; memory_len(10)];
    /// let code = Encoder::new(Level::M).encode_in("HELLO WORLD", &mut memory[..])?;
    /// assert_eq!(code.width(), 21);
    /// println!("{}", Text::from_view(code));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    #[inline(always)]
    pub const fn encode_in<'m>(&self, text: &str, memory: &'m mut [u8]) -> Result<QrView<'m>, Error> {
        self.encode_data_in(Data::Text(text), memory)
    }

    /// Like [`encode_in`](Self::encode_in), but encodes bytes.
    #[inline(always)]
    pub const fn encode_bytes_in<'m>(&self, bytes: &[u8], memory: &'m mut [u8]) -> Result<QrView<'m>, Error> {
        self.encode_data_in(Data::Bytes(bytes), memory)
    }

    /// Like [`encode_in`](Self::encode_in), but encodes exactly these segments.
    #[inline(always)]
    pub const fn encode_segments_in<'m>(
        &self,
        segments: &[Segment<'_>],
        memory: &'m mut [u8],
    ) -> Result<QrView<'m>, Error> {
        self.encode_data_in(Data::Segments(segments), memory)
    }

    /// Finds the symbol that text needs, without encoding it.
    ///
    /// ```
    /// use const_qr::{Encoder, Level, Version};
    ///
    /// let fit = Encoder::new(Level::M).measure("HELLO WORLD")?;
    /// assert_eq!((fit.version(), fit.used_bits(), fit.free_bits()), (Version::Standard(1), 74, 54));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    #[inline(always)]
    pub const fn measure(&self, text: &str) -> Result<Fit, Error> {
        self.measure_data(Data::Text(text))
    }

    /// Finds the symbol that bytes need, without encoding them.
    #[inline(always)]
    pub const fn measure_bytes(&self, bytes: &[u8]) -> Result<Fit, Error> {
        self.measure_data(Data::Bytes(bytes))
    }

    /// Splits text evenly over the fewest symbols that the options allow, at most 16. It never splits a character.
    #[inline]
    pub const fn split<'a>(&self, text: &'a str) -> Result<Parts<'a>, Error> {
        Parts::new(&self.options, text.as_bytes(), true)
    }

    /// Splits bytes evenly over the fewest symbols that the options allow, at most 16.
    #[inline]
    pub const fn split_bytes<'a>(&self, bytes: &'a [u8]) -> Result<Parts<'a>, Error> {
        Parts::new(&self.options, bytes, false)
    }

    /// The first of the [stages](crate::stages): divides `data` into segments and picks its symbol.
    ///
    /// # Errors
    ///
    /// The same as for encoding, or if `scratch` has less than half a byte for each byte of the data.
    #[inline]
    pub const fn plan<'a>(&self, data: Data<'a>, scratch: &'a mut [u8]) -> Result<Plan<'a>, Error> {
        Plan::new(&self.options, const_try!(CheckedData::new::<true>(&self.options, data)), scratch)
    }

    /// Finds the symbol that any kind of data needs, without encoding it.
    #[inline(always)]
    pub const fn measure_data(&self, data: Data<'_>) -> Result<Fit, Error> {
        if self.options.extras || matches!(data, Data::Segments(_)) {
            pipeline::measure::<true>(&self.options, data)
        } else {
            pipeline::measure::<false>(&self.options, data)
        }
    }

    /// Encodes any kind of data into a new buffer of `N` bytes.
    ///
    /// ```
    /// use const_qr::{Data, Encoder, QrBuf};
    ///
    /// for data in [Data::Text("text"), Data::Bytes(b"\xFF\x00")] {
    ///     let code: QrBuf = Encoder::default().encode_data(data)?;
    ///     assert_eq!(code.version(), Encoder::default().measure_data(data)?.version());
    /// }
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    #[inline(always)]
    pub const fn encode_data<const N: usize>(&self, data: Data<'_>) -> Result<QrBuf<N>, Error> {
        if small_buffer::suits::<N>(data) {
            let (mut modules, mut scratch) = ([0; small_buffer::LEN], [0; small_buffer::LEN]);
            if let Ok(metadata) = pipeline::encode::<FAST>(&self.options, data, &mut modules, &mut scratch) {
                return Ok(QrBuf::from_parts(metadata, small_buffer::pad(&modules)));
            }
        }
        // The buffer is created inside the `Result`, because wrapping it in `Ok` afterwards would copy all of it.
        let mut result = Ok(QrBuf::new());
        if let Ok(buffer) = &mut result
            && let Err(error) = self.encode_with(data, buffer.as_mut(), &mut [0; N])
        {
            result = Err(error);
        }
        result
    }

    /// Like `encode_data`, but with the fast stages on every target. Only const evaluation calls this
    /// function, so the fast stages do not end up in the binary.
    #[inline]
    pub(crate) const fn encode_at_compile_time(&self, data: Data<'_>) -> Result<QrBuf, Error> {
        let (mut modules, mut scratch) = ([0; buffer_len(40)], [0; buffer_len(40)]);
        let metadata = const_try!(pipeline::encode::<true>(&self.options, data, &mut modules, &mut scratch));
        Ok(QrBuf::from_parts(metadata, modules))
    }

    /// Creates the scratch buffer. Everything that this function calls to encode works on slices, so it is
    /// not compiled again for each buffer size `N`.
    #[inline(always)]
    const fn encode_data_into<const N: usize>(&self, data: Data<'_>, buffer: &mut QrBuf<N>) -> Result<(), Error> {
        if small_buffer::suits::<N>(data)
            && self.encode_with(data, buffer.as_mut(), &mut [0; small_buffer::LEN]).is_ok()
        {
            return Ok(());
        }
        self.encode_with(data, buffer.as_mut(), &mut [0; N])
    }

    #[inline(always)]
    const fn encode_with(&self, data: Data<'_>, qr: &mut Qr, scratch: &mut [u8]) -> Result<(), Error> {
        qr.metadata = const_try!(pipeline::encode::<FAST>(&self.options, data, &mut qr.modules, scratch));
        Ok(())
    }

    #[inline(always)]
    const fn encode_data_in<'m>(&self, data: Data<'_>, memory: &'m mut [u8]) -> Result<QrView<'m>, Error> {
        let memory_len = memory.len();
        // If the length is odd, `modules` gets the extra byte.
        let (modules, scratch) = split_mut(memory, memory_len - memory_len / 2);
        match pipeline::encode::<FAST>(&self.options, data, modules, scratch) {
            Ok(metadata) => Ok(QrView::new(metadata, modules)),
            Err(error) => Err(error.for_memory(memory_len)),
        }
    }
}

impl Default for Encoder {
    /// An encoder at level M.
    fn default() -> Self {
        Self::new(Level::M)
    }
}
