//! The plain symbol that art starts from, and which of its bits are spare.

use qr_core::stages::{CodewordBit, Data, Layout, Role};
use qr_core::{Encoder, Fit, Mode, QrBuf, Version};

use super::options::Steering;
use crate::error::Error;
use crate::shape;

/// Below this version, a symbol has too few modules for a picture.
const MIN_FOR_A_PICTURE: u8 = 6;
const TERMINATOR_BITS: usize = 4;

pub(super) struct Symbol {
    pub layout: Layout,
    pub roles: Vec<Role>,
    /// The mask, if the options fix it.
    pub mask: Option<u8>,
    data: Vec<u8>,
    /// For each bit of the data codewords, whether it may take any value. Empty if nothing is steered.
    spare: Vec<bool>,
}

/// The number of the version that `data` needs, and how it fits.
pub(super) fn measure(encoder: Encoder, data: Data<'_>) -> Result<(u8, Fit), Error> {
    // The family comes first: shortening the data would not help with that.
    number(encoder.measure("")?)?;
    let fit = encoder.plan(data, &mut scratch())?.fit();
    Ok((number(fit)?, fit))
}

fn number(fit: Fit) -> Result<u8, Error> {
    match fit.version() {
        Version::Standard(number) => Ok(number),
        _ => Err(Error::invalid("art needs a full-size QR Code, and not Micro QR or rMQR")),
    }
}

fn scratch() -> Vec<u8> {
    vec![0; qr_core::buffer_len(40)]
}

impl Symbol {
    pub fn plain(encoder: Encoder, data: Data<'_>) -> Result<Self, Error> {
        let mut scratch = scratch();
        let plan = encoder.plan(data, &mut scratch)?;
        let layout = plan.layout();
        let mut data = vec![0; layout.data_len()];
        plan.data_codewords(&mut data)?;
        Ok(Self { layout, roles: shape::roles(&layout)?, mask: plan.fit().mask(), data, spare: Vec::new() })
    }

    /// A symbol with room for a picture: as far as the options allow, at least half of it is spare.
    pub fn roomy(encoder: Encoder, data: Data<'_>, steering: Steering) -> Result<Self, Error> {
        let (least, fit) = measure(encoder, data)?;
        let is_roomy = |number| {
            steering == Steering::Off || Version::Standard(number).data_bits(fit.level()) >= Some(2 * fit.used_bits())
        };
        let wanted = (least.max(MIN_FOR_A_PICTURE)..40).find(|&number| is_roomy(number)).unwrap_or(40);
        let (number, fit) = (least..=wanted)
            .rev()
            .find_map(|number| measure(encoder.min_version(number), data).ok())
            .unwrap_or((least, fit));
        let encoder = encoder.version(number).level(fit.level()).boost(false);
        match steering {
            Steering::Off => Self::plain(encoder, data),
            Steering::Padding => {
                let mut symbol = Self::plain(encoder, data)?;
                let first = fit.used_bits() + TERMINATOR_BITS;
                symbol.spare = (0..symbol.layout.data_bits()).map(|place| place >= first).collect();
                Ok(symbol)
            }
            Steering::Fragment => Self::with_fragment(encoder, data, fit.free_bits()),
        }
    }

    fn with_fragment(encoder: Encoder, data: Data<'_>, free_bits: usize) -> Result<Self, Error> {
        let url = match data {
            Data::Text(text) if text.contains("://") && !text.contains(char::is_whitespace) => text,
            _ => {
                return Err(Error::invalid(
                    "a fragment can be added only to a URL, with no white space; steer the padding",
                ));
            }
        };
        if url.contains('#') {
            return Err(Error::invalid("the URL already has a fragment, which digits would alter; steer the padding"));
        }
        // Three digits are ten bits.
        for groups in (1..=free_bits / 10).rev() {
            let (text, mut scratch) = (format!("{url}#{}", "000".repeat(groups)), scratch());
            let Ok(plan) = encoder.plan(Data::Text(&text), &mut scratch) else { continue };
            if plan.segments().last().is_some_and(|last| last.mode == Mode::Numeric && last.input.len() == 3 * groups) {
                let (mut symbol, end) = (Self::plain(encoder, Data::Text(&text))?, plan.fit().used_bits());
                symbol.spare = vec![false; symbol.layout.data_bits()];
                for (index, spare) in symbol.spare[end - 10 * groups..end].iter_mut().enumerate() {
                    // While the bit of value 32 stays 0, a group cannot pass 999.
                    *spare = index % 10 != 4;
                }
                return Ok(symbol);
            }
        }
        Err(Error::invalid("the symbol has no room for a fragment; use a larger version or a lower level"))
    }

    pub fn is_plain(&self) -> bool {
        self.spare.is_empty()
    }

    pub fn side(&self) -> usize {
        self.layout.version().width()
    }

    /// The place of a data bit in the bit stream.
    fn place(&self, bit: CodewordBit) -> usize {
        8 * (self.layout.block_data(bit.block.into()).start + usize::from(bit.codeword)) + 7 - usize::from(bit.bit)
    }

    pub fn is_spare(&self, bit: CodewordBit) -> bool {
        self.spare[self.place(bit)]
    }

    /// The code with `mask`, or the best by the standard, and with the data modules that `is_toggled`.
    /// The core works out the check codewords, so the code has no error.
    pub fn code(&self, mask: Option<u8>, is_toggled: impl Fn(usize) -> bool) -> Result<QrBuf, Error> {
        let mut data = self.data.clone();
        for (at, role) in self.roles.iter().enumerate() {
            if let Role::Data(bit) = *role {
                data[self.place(bit) / 8] ^= u8::from(is_toggled(at)) << bit.bit;
            }
        }
        let mut message = vec![0; self.layout.message_len()];
        let placed = self.layout.place(self.layout.interleave(&data, &mut message)?)?;
        Ok(placed.finish(mask.unwrap_or_else(|| placed.best_mask()))?)
    }
}
