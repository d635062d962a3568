//! A code with no art, in any format.

use const_qr::Qr;

use crate::arguments::look::Look;
use crate::failure::Failure;
use crate::format::Format;
use crate::output::Output;
use crate::{source, terminal};

/// The bytes of one code, which may be `part` of a split.
pub fn render(look: &Look, code: &Qr, output: &Output, part: Option<usize>) -> Result<Vec<u8>, Failure> {
    Ok(match output.format {
        Format::Image(format) => look.canvas().encode(code, format)?,
        Format::Source(language) => source::of_code(code, language, look, part)?.into_bytes(),
        Format::Terminal => terminal::half_blocks(code, look, output).into_bytes(),
        Format::Ascii => terminal::ascii(code, look, output).into_bytes(),
        Format::Matrix => terminal::matrix(code).into_bytes(),
    })
}
