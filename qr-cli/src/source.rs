//! A packed bitmap as Rust or C source. The user's data never appears in it as text.

use const_qr::Qr;
use const_qr::render::{Bitmap, Packing};

use crate::arguments::look::Look;
use crate::failure::Failure;
use crate::format::Language;
use crate::with::With;

/// More than the flash of any device that would hold it.
const MAX_BYTES: usize = 4_000_000;
const BYTES_IN_A_LINE: usize = 16;

pub struct Array<'a> {
    pub code: &'a Qr,
    pub bytes: &'a [u8],
    pub width: usize,
    pub height: usize,
}

pub fn of_code(code: &Qr, language: Language, look: &Look, part: Option<usize>) -> Result<String, Failure> {
    let bitmap = Bitmap::new(code)
        .invert(look.invert)
        .with(look.scale, Bitmap::scale)
        .with(look.margin, Bitmap::quiet_zone)
        .with(look.packing, Bitmap::packing)
        .with(look.screen, |bitmap, [width, height]| bitmap.screen(width, height));
    check_len(bitmap.byte_len())?;
    let mut bytes = vec![0; bitmap.byte_len()];
    bitmap.write(&mut bytes).map_err(Failure::usage)?;
    Ok(Array { code, bytes: &bytes, width: bitmap.width(), height: bitmap.height() }.source(language, look, part))
}

pub fn check_len(bytes: usize) -> Result<(), Failure> {
    if bytes > MAX_BYTES {
        return Err(Failure::new(format!(
            "array too large: the limit is {MAX_BYTES} bytes; use a smaller scale or screen"
        )));
    }
    Ok(())
}

impl Array<'_> {
    pub fn source(&self, language: Language, look: &Look, part: Option<usize>) -> String {
        let Self { code, bytes, width, height } = *self;
        let suffix = part.map(|index| format!("_{:02}", index + 1)).unwrap_or_default();
        let name = format!("{}{suffix}", look.name.as_deref().unwrap_or("QR_CODE"));
        let (layout, stride) = match look.packing.unwrap_or_default() {
            Packing::Pages => ("Pages of eight rows, a byte a column, the top pixel in the bottom bit", width),
            Packing::RowsLsbFirst => ("Rows of whole bytes, the leftmost pixel in the bottom bit", width.div_ceil(8)),
            _ => ("Rows of whole bytes, the leftmost pixel in the top bit", width.div_ceil(8)),
        };
        let (version, level, set) = (code.version(), code.level(), if look.invert { "light" } else { "dark" });
        let comment = format!(
            "// Version {version}, level {level}, {width}x{height} pixels with the margin.\n// {layout}; {set} is 1.\n"
        );
        let line =
            |bytes: &[u8]| format!("   {}\n", bytes.iter().map(|byte| format!(" 0x{byte:02X},")).collect::<String>());
        let lines: String = bytes.chunks(stride).flat_map(|row| row.chunks(BYTES_IN_A_LINE)).map(line).collect();
        let (sizes, len) = ([("WIDTH", width), ("HEIGHT", height), ("STRIDE", stride)], bytes.len());
        match language {
            Language::Rust => {
                let sizes = sizes.map(|(size, value)| format!("pub const {name}_{size}: usize = {value};\n")).concat();
                format!("{comment}{sizes}#[rustfmt::skip]\npub static {name}: [u8; {len}] = [\n{lines}];\n")
            }
            Language::CHeader | Language::CUnit => {
                let defines = sizes.map(|(size, value)| format!("#define {name}_{size} {value}\n")).concat();
                let array = format!("const unsigned char {name}[{len}]");
                let definitions = if language == Language::CUnit {
                    linkable(&name, &array, &lines, sizes)
                } else {
                    // `sizeof` counts as a use, so that no compiler warns of an unused array.
                    format!("static {array} = {{\n{lines}}};\nenum {{ {name}_LEN = sizeof {name} }};\n")
                };
                // With the name alone as the guard, a second code of that name would silently become the first.
                let guard = format!("{name}_{:08X}_INCLUDED", fingerprint(bytes));
                format!("{comment}#ifndef {guard}\n#define {guard}\n{defines}{definitions}#endif\n")
            }
        }
    }
}

/// The array and its sizes for other files to link to. In C++ a constant is private unless declared `extern`.
fn linkable(name: &str, array: &str, lines: &str, sizes: [(&str, usize); 3]) -> String {
    let sizes = sizes.map(|(size, value)| (format!("const unsigned {name}_{}", size.to_lowercase()), value));
    let declared: String = sizes.iter().map(|(size, _)| format!("extern {size};\n")).collect();
    let defined: String = sizes.iter().map(|(size, value)| format!("{size} = {value};\n")).collect();
    format!(
        "#ifdef __cplusplus\nextern \"C\" {{\n#endif\nextern {array};\n{declared}#ifdef __cplusplus\n}}\n#endif\n\
         {array} = {{\n{lines}}};\n{defined}"
    )
}

/// FNV-1a.
fn fingerprint(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811C_9DC5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
