//! The plain symbol that art starts from, and which of its data bits are spare.

use qr_core::stages::{CodewordBit, Layout, Role};
use qr_core::{Data, Encoder, Fit, Mode, QrBuf, Version};

use crate::art::options::Steering;
use crate::draw::shapes;
use crate::error::Error;

/// Smaller versions have too few modules to show a picture.
const MIN_PICTURE_VERSION: u8 = 6;
const TERMINATOR_BITS: usize = 4;

pub(crate) struct BaseSymbol {
    pub layout: Layout,
    pub roles: Vec<Role>,
    /// The mask, if the encoder's options fix it.
    pub mask: Option<u8>,
    data_codewords: Vec<u8>,
    /// For each bit of the data codewords, whether it may take any value. This is empty if nothing is steered.
    spare: Vec<bool>,
}

/// The version number that `data` needs, and how the data fits in that version.
pub(crate) fn measure(encoder: Encoder, data: Data<'_>) -> Result<(u8, Fit), Error> {
    // Measure empty data first, so that a request for Micro QR or rMQR is reported even if the data is also too long.
    // Shortening the data would not fix that error.
    version_number(encoder.measure("")?)?;
    let fit = encoder.measure_data(data)?;
    Ok((version_number(fit)?, fit))
}

fn version_number(fit: Fit) -> Result<u8, Error> {
    match fit.version() {
        Version::Standard(number) => Ok(number),
        _ => Err(Error::invalid("art needs a full-size QR Code, and not Micro QR or rMQR")),
    }
}

fn scratch_buffer() -> Vec<u8> {
    vec![0; qr_core::buffer_len(40)]
}

impl BaseSymbol {
    /// The symbol that `encoder` would make, with no spare bits.
    pub fn plain(encoder: Encoder, data: Data<'_>) -> Result<Self, Error> {
        let mut scratch = scratch_buffer();
        let plan = encoder.plan(data, &mut scratch)?;
        let layout = plan.layout();
        let mut data_codewords = vec![0; layout.data_len()];
        plan.data_codewords(&mut data_codewords)?;
        Ok(Self { layout, roles: shapes::roles(&layout)?, mask: plan.fit().mask(), data_codewords, spare: Vec::new() })
    }

    /// A symbol that is large enough for a picture. If the encoder allows, at least half of its data bits are spare.
    pub fn for_picture(encoder: Encoder, data: Data<'_>, steering: Steering) -> Result<Self, Error> {
        let (smallest, fit) = measure(encoder, data)?;
        let has_enough_spare_bits = |number| {
            steering == Steering::Off || Version::Standard(number).data_bits(fit.level()) >= Some(2 * fit.used_bits())
        };
        let wanted =
            (smallest.max(MIN_PICTURE_VERSION)..40).find(|&number| has_enough_spare_bits(number)).unwrap_or(40);
        // The encoder may have a maximum version, so this takes the largest that it allows, up to the wanted one.
        let (number, fit) = (smallest..=wanted)
            .rev()
            .find_map(|number| measure(encoder.min_version(number), data).ok())
            .unwrap_or((smallest, fit));
        let encoder = encoder.version(number).level(fit.level()).boost(false);
        match steering {
            Steering::Off => Self::plain(encoder, data),
            Steering::Padding => {
                let mut symbol = Self::plain(encoder, data)?;
                let first_spare = fit.used_bits() + TERMINATOR_BITS;
                symbol.spare = (0..symbol.layout.data_bits()).map(|position| position >= first_spare).collect();
                Ok(symbol)
            }
            Steering::Fragment => Self::with_fragment(encoder, data, fit.free_bits()),
        }
    }

    /// Appends `#` and as many digits as fit to a URL. The bits of those digits are spare.
    fn with_fragment(encoder: Encoder, data: Data<'_>, free_bits: usize) -> Result<Self, Error> {
        let url = match data {
            Data::Text(text) if text.contains("://") && !text.contains(char::is_whitespace) => text,
            _ => {
                return Err(Error::invalid(
                    "a fragment can be added only to a URL with no white space; steer the padding instead",
                ));
            }
        };
        if url.contains('#') {
            return Err(Error::invalid(
                "the URL already has a fragment, and adding digits would change it; steer the padding instead",
            ));
        }
        // Numeric mode stores each group of three digits in ten bits.
        for groups in (1..=free_bits / 10).rev() {
            let (text, mut scratch) = (format!("{url}#{}", "000".repeat(groups)), scratch_buffer());
            let Ok(plan) = encoder.plan(Data::Text(&text), &mut scratch) else { continue };
            if plan.segments().last().is_some_and(|last| last.mode == Mode::Numeric && last.input.len() == 3 * groups) {
                let (mut symbol, end) = (Self::plain(encoder, Data::Text(&text))?, plan.fit().used_bits());
                symbol.spare = vec![false; symbol.layout.data_bits()];
                for (index, spare) in symbol.spare[end - 10 * groups..end].iter_mut().enumerate() {
                    // The bit of value 32 stays 0, so that a group cannot exceed 999.
                    *spare = index % 10 != 4;
                }
                return Ok(symbol);
            }
        }
        Err(Error::invalid(
            "the symbol has no room for a fragment; use a shorter URL, a larger version or a lower level",
        ))
    }

    pub fn is_steerable(&self) -> bool {
        !self.spare.is_empty()
    }

    pub fn side(&self) -> usize {
        self.layout.version().width()
    }

    pub fn is_spare(&self, bit: CodewordBit) -> bool {
        self.spare[self.stream_position(bit)]
    }

    /// Builds the symbol after flipping each data module for which `is_toggled` is true. If `mask` is `None`, the mask
    /// is chosen by the standard's rules. The core crate computes the check codewords, so the symbol has no errors.
    pub fn code(&self, mask: Option<u8>, is_toggled: &dyn Fn(usize) -> bool) -> Result<QrBuf, Error> {
        let mut data = self.data_codewords.clone();
        for (module, role) in self.roles.iter().enumerate() {
            if let Role::Data(bit) = *role {
                data[self.stream_position(bit) / 8] ^= u8::from(is_toggled(module)) << bit.bit;
            }
        }
        let mut message = vec![0; self.layout.message_len()];
        let placed = self.layout.place(self.layout.interleave(&data, &mut message)?)?;
        Ok(placed.finish(mask.unwrap_or_else(|| placed.best_mask()))?)
    }

    /// The position of a data bit in the bit stream.
    fn stream_position(&self, bit: CodewordBit) -> usize {
        8 * (self.layout.block_data(bit.block.into()).start + usize::from(bit.codeword)) + 7 - usize::from(bit.bit)
    }
}
