//! Writes a packed bitmap as an array in Rust or C. The user's data never appears in the source as text.

use const_qr::Qr;
use const_qr::image::art::Artwork;
use const_qr::render::{Bitmap, Packing};

use crate::builder::WithOption;
use crate::diagnostic::Error;
use crate::format::Language;

pub const DEFAULT_NAME: &str = "QR_CODE";
pub const NAME_RULE: &str = "a name starts with a letter, and has only letters, digits and underscores";

/// A larger array would not fit the flash memory of a microcontroller.
const MAX_BYTES: usize = 4_000_000;
const BYTES_PER_LINE: usize = 16;

/// Defines `PROGMEM`. On other systems it means nothing, so that the same file also compiles for a test on a host.
const PROGMEM_PRELUDE: &str = "\
#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif defined(ARDUINO)
#include <Arduino.h>
#endif
#ifndef PROGMEM
#define PROGMEM
#endif
";

/// Validates the name of an array, and returns it in capitals, which also keeps it from being a keyword.
pub fn identifier(text: &str) -> Option<String> {
    let is_valid = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_valid.then(|| text.to_ascii_uppercase())
}

pub struct Options {
    pub language: Language,
    pub scale: Option<u16>,
    pub margin: Option<u8>,
    pub packing: Packing,
    pub screen: Option<[u32; 2]>,
    pub invert: bool,
    pub progmem: bool,
}

impl Options {
    pub fn render(&self, code: &Qr, name: &str) -> Result<String, Error> {
        let bitmap = Bitmap::new(code)
            .invert(self.invert)
            .packing(self.packing)
            .with(self.scale, Bitmap::scale)
            .with(self.margin, Bitmap::quiet_zone)
            .with(self.screen, |bitmap, [width, height]| bitmap.screen(width, height));
        check_len(bitmap.byte_len())?;
        let mut bytes = vec![0; bitmap.byte_len()];
        bitmap.write(&mut bytes).map_err(Error::usage)?;
        Ok(Array { code, bytes: &bytes, width: bitmap.width(), height: bitmap.height() }.source(self, name))
    }

    pub fn render_halftone(&self, artwork: &Artwork, name: &str) -> Result<String, Error> {
        let bytes = artwork.packed(self.packing, self.invert).expect("a halftone has two colours");
        check_len(bytes.len())?;
        let (width, height) = artwork.size();
        Ok(Array { code: artwork.code(), bytes: &bytes, width, height }.source(self, name))
    }
}

fn check_len(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        return Err(Error::new(format!(
            "array too large: the limit is {MAX_BYTES} bytes; use a smaller scale or screen"
        )));
    }
    Ok(())
}

struct Array<'a> {
    code: &'a Qr,
    bytes: &'a [u8],
    width: usize,
    height: usize,
}

impl Array<'_> {
    fn source(&self, options: &Options, name: &str) -> String {
        let Self { code, bytes, width, height } = *self;
        let (layout, stride) = match options.packing {
            Packing::Pages => ("Pages of eight rows, one byte per column, the top pixel in the low bit", width),
            Packing::RowsLsbFirst => ("Rows of whole bytes, the leftmost pixel in the low bit", width.div_ceil(8)),
            _ => ("Rows of whole bytes, the leftmost pixel in the top bit", width.div_ceil(8)),
        };
        let (version, level, set) = (code.version(), code.level(), if options.invert { "light" } else { "dark" });
        let comment = format!(
            "// Version {version}, level {level}, {width}x{height} pixels with the margin.\n// {layout}; {set} is 1.\n"
        );
        let line =
            |bytes: &[u8]| format!("   {}\n", bytes.iter().map(|byte| format!(" 0x{byte:02X},")).collect::<String>());
        let lines: String = bytes.chunks(stride).flat_map(|row| row.chunks(BYTES_PER_LINE)).map(line).collect();
        let (sizes, len) = ([("WIDTH", width), ("HEIGHT", height), ("STRIDE", stride)], bytes.len());
        match options.language {
            Language::Rust => {
                let sizes = sizes.map(|(size, value)| format!("pub const {name}_{size}: usize = {value};\n")).concat();
                format!("{comment}{sizes}#[rustfmt::skip]\npub static {name}: [u8; {len}] = [\n{lines}];\n")
            }
            Language::CHeader | Language::CUnit => {
                let defines = sizes.map(|(size, value)| format!("#define {name}_{size} {value}\n")).concat();
                let (prelude, attribute) = if options.progmem { (PROGMEM_PRELUDE, " PROGMEM") } else { ("", "") };
                let array = format!("const unsigned char {name}[{len}]{attribute}");
                let definitions = if options.language == Language::CUnit {
                    exported_definitions(name, &array, &lines, sizes)
                } else {
                    // `sizeof` counts as a use, so that no compiler warns of an unused array.
                    format!("static {array} = {{\n{lines}}};\nenum {{ {name}_LEN = sizeof {name} }};\n")
                };
                // The include guard contains a hash of the bytes, so including two different codes of the same name is
                // a compile error. Without the hash, the second code would be skipped silently.
                let guard = format!("{name}_{:08X}_INCLUDED", fnv1a_hash(bytes));
                format!("{comment}#ifndef {guard}\n#define {guard}\n{prelude}{defines}{definitions}#endif\n")
            }
        }
    }
}

/// Defines the array and its sizes for other files to link to. They are also declared `extern`, because in C++ a
/// constant is otherwise private to its file.
fn exported_definitions(name: &str, array: &str, lines: &str, sizes: [(&str, usize); 3]) -> String {
    let sizes = sizes.map(|(size, value)| (format!("const unsigned {name}_{}", size.to_lowercase()), value));
    let declared: String = sizes.iter().map(|(size, _)| format!("extern {size};\n")).collect();
    let defined: String = sizes.iter().map(|(size, value)| format!("{size} = {value};\n")).collect();
    format!(
        "#ifdef __cplusplus\nextern \"C\" {{\n#endif\nextern {array};\n{declared}#ifdef __cplusplus\n}}\n#endif\n\
         {array} = {{\n{lines}}};\n{defined}"
    )
}

fn fnv1a_hash(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811C_9DC5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
