//! The message of each error. It is built in const code, so that compile errors and run-time errors read the same.

use core::fmt;

use super::charset::Charset;
use super::error::{Error, Feature};
use super::level::Level;
use super::mode::Mode;
use super::payload_message::{PayloadMessage, Piece};
use super::str_buf::StrBuf;
use super::version::{Family, Version};

pub(crate) type ErrorMessage = StrBuf<256>;

/// Says what caused `error`, and how to fix it.
pub const fn error_message(error: &Error) -> ErrorMessage {
    let mut message = ErrorMessage::new();
    message.problem(error).advice(error);
    message
}

impl Error {
    /// The message without the advice that ends it, for a program that has advice of its own, such as the name of an
    /// option. [`Invalid`](Self::Invalid) and [`Payload`](Self::Payload) give their whole message.
    ///
    /// ```
    /// let error = const_qr::Encoder::new(const_qr::Level::H).version(2).measure("abcdefghijklmno").unwrap_err();
    /// assert_eq!(error.problem().to_string(), "data too long: 132 bits needed, 128 available in version 2 at level H");
    /// ```
    pub const fn problem(&self) -> impl fmt::Display + use<> {
        let mut message = ErrorMessage::new();
        message.problem(self);
        message
    }
}

impl ErrorMessage {
    const fn problem(&mut self, error: &Error) -> &mut Self {
        let w = self;
        match *error {
            Error::TooLong { needed_bits, is_lower_bound, available_bits, version, level, .. } => {
                w.text("data too long: ").text(if is_lower_bound { "at least " } else { "" });
                w.number(needed_bits).text(" bits needed, ").number(available_bits).text(" available in ");
                w.symbol(version, level)
            }
            Error::TooManySymbols { version, level } => {
                w.text("data too long: it needs more than 16 symbols of ").symbol(version, level);
                w.text(", and Structured Append joins at most 16")
            }
            Error::Version { family } => w.text("no such version: ").text(family.name()).text(match family {
                Family::Standard => " has versions 1 to 40",
                Family::Micro => " has versions M1 to M4",
                Family::Rmqr => {
                    " has heights 7, 9, 11, 13, 15 and 17 by widths 43, 59, 77, 99 and 139, as in R7x43, \
                     and also R11x27 and R13x27"
                }
            }),
            Error::NoVersion => w.text(
                "no version is within the limits: the minimum version must not be above the maximum version, \
                 or taller than the maximum height",
            ),
            Error::Level { level, version } => {
                match (version, level) {
                    (Version::Micro(_), Level::L | Level::M | Level::Q) => w.version(version),
                    _ => w.text(version.family().name()),
                };
                w.text(" has no level ").text(level.name())
            }
            Error::Mask { mask, family } => {
                w.text("no mask ").number(mask as u32).text(": ").text(family.name()).text(match family {
                    Family::Standard => " has masks 0 to 7",
                    Family::Micro => " has masks 0 to 3",
                    Family::Rmqr => " has only mask 0",
                })
            }
            Error::Mode { mode, version } => {
                w.text("the data needs ").text(mode.name()).text(" mode, which ").version(version).text(" lacks")
            }
            Error::Unsupported { feature, family } => w.text(family.name()).text(match feature {
                Feature::Eci => " has no ECI, which marks text beyond ASCII as UTF-8",
                Feature::Fnc1 => " has no FNC1, which GS1 data needs",
                Feature::Hanzi => " has no Hanzi mode",
                Feature::StructuredAppend => " has no Structured Append",
            }),
            Error::Charset { character, index, charset } => {
                w.text("charset ").text(charset.name()).text(" lacks ").character(character);
                w.text(" at byte ").size(index).text(match (charset, character) {
                    (Charset::Kanji, '\\') => ", which Shift JIS readers show as '¥'",
                    (Charset::Kanji, '~') => ", which Shift JIS readers show as '‾'",
                    _ => "",
                })
            }
            Error::Segment { character, index, mode } => {
                w.text(mode.name()).text(" mode lacks ").character(character).text(" at byte ").size(index);
                w.text(" of its segment")
            }
            Error::Buffer { needed, available, .. } => {
                w.text("buffer too small: length ").size(needed).text(" needed, ").size(available).text(" available")
            }
            Error::Screen { needed, available } => {
                w.text("screen too small: ").number(needed.0).text("x").number(needed.1).text(" pixels needed, ");
                w.number(available.0).text("x").number(available.1).text(" available")
            }
            Error::Invalid { reason } => w.text(reason),
            Error::Payload { template, identifier, expected, found } => {
                w.payload(PayloadMessage { template, identifier, expected, found })
            }
        }
    }

    /// Appends a semicolon and the way out, unless the problem already says what is allowed.
    const fn advice(&mut self, error: &Error) -> &mut Self {
        let w = self;
        match *error {
            Error::TooLong { version, level, lower_level, other_symbol, needs_larger_buffer, is_qr_buf, .. } => {
                let larger_buffer = match other_symbol {
                    Some((other, _)) if needs_larger_buffer => Some(other.buffer_len() * if is_qr_buf { 1 } else { 2 }),
                    _ => None,
                };
                w.text("; ").what_would_fit(version, level, lower_level, other_symbol, larger_buffer)
            }
            Error::TooManySymbols { version, level } => {
                w.text(if matches!(version, Version::Standard(40)) { "; " } else { "; allow a larger version, or " });
                w.text(if matches!(level, Level::L) { "" } else { "lower the level, or " }).text("shorten the data")
            }
            Error::Level { level, version } => w.text(match (version, level) {
                (Version::Micro(_), Level::H) => "; use L, M or Q, or a full-size QR Code",
                (Version::Micro(_), Level::Q) => "; use a lower level, or version M4",
                (Version::Micro(_), _) => "; use level L, or version M2 or larger",
                _ => "; use M or H",
            }),
            Error::Mode { mode, .. } => {
                w.text(if matches!(mode, Mode::Alphanumeric) { "; use M2" } else { "; use M3" }).text(" or larger")
            }
            Error::Unsupported { feature, .. } => w.text(match feature {
                Feature::Eci => "; use a full-size QR Code, or a charset that needs none: latin1, kanji or utf8-bare",
                Feature::Fnc1 => "; use a full-size QR Code or rMQR",
                Feature::Hanzi => "; use a full-size QR Code, or another charset",
                Feature::StructuredAppend => "; split the data over full-size QR Codes",
            }),
            Error::Charset { .. } => w.text("; use charset utf8, which holds any text"),
            Error::Segment { .. } => w.text("; put it in a byte segment"),
            Error::Buffer { available: available @ 1..=40, is_qr_buf: true, .. } => {
                w.text("; a `QrBuf` is sized in bytes, so for version ").size(available);
                w.text(" write `QrBuf<{ buffer_len(").size(available).text(") }>`")
            }
            Error::Screen { .. } => w.text("; use a smaller scale, quiet zone or version"),
            Error::Buffer { .. }
            | Error::Version { .. }
            | Error::NoVersion
            | Error::Mask { .. }
            | Error::Invalid { .. }
            | Error::Payload { .. } => w,
        }
    }

    const fn version(&mut self, version: Version) -> &mut Self {
        version.write_name(self.text("version "));
        self
    }

    const fn symbol(&mut self, version: Version, level: Level) -> &mut Self {
        self.version(version).text(" at level ").text(level.name())
    }

    const fn size(&mut self, size: usize) -> &mut Self {
        if size as u64 > u32::MAX as u64 { self.text("over ").number(u32::MAX) } else { self.number(size as u32) }
    }

    const fn character(&mut self, character: char) -> &mut Self {
        // Control characters and direction marks would affect the terminal, so only their number is shown.
        if !matches!(character, '\0'..' ' | '\x7F'..'\u{A0}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}')
        {
            self.text("'").text(character.encode_utf8(&mut [0; 4])).text("' ");
        }
        self.text("(U+").digits(character as u32, 16, 4).text(")")
    }

    const fn payload(&mut self, mut message: PayloadMessage) -> &mut Self {
        while let Some(piece) = message.next() {
            match piece {
                Piece::Text(text) => self.text(text),
                Piece::Identifier(identifier) => self.digits(identifier, 10, 2),
                Piece::Number(number) => self.number(number),
                Piece::Character(code_point) => match char::from_u32(code_point) {
                    Some(character) => self.character(character),
                    None => self.character(char::REPLACEMENT_CHARACTER),
                },
            };
        }
        self
    }

    const fn what_would_fit(
        &mut self,
        version: Version,
        level: Level,
        lower_level: Option<Level>,
        other_symbol: Option<(Version, Level)>,
        larger_buffer: Option<usize>,
    ) -> &mut Self {
        let Some((other, other_level)) = other_symbol else {
            return self.text(match version {
                Version::Standard(_) => "no level or version would fit, so shorten the data or `split` it",
                _ => "no level or version would fit, so shorten the data or use a full-size QR Code",
            });
        };
        let keeps_level = other_level as u8 == level as u8;
        if let (false, Some(lower)) = (keeps_level, lower_level) {
            return self.text("level ").text(lower.name()).text(" would fit");
        }
        if keeps_level {
            self.version(other)
        } else {
            self.symbol(other, other_level)
        };
        if let Some(len) = larger_buffer {
            self.text(" (in a buffer of ").size(len).text(" bytes)");
        }
        if let Some(lower) = lower_level {
            self.text(" or level ").text(lower.name());
        }
        self.text(" would fit")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(error_message(self).as_str())
    }
}

impl core::error::Error for Error {}
