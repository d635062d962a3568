//! Run time: writes the filled-in text as data codewords, and leaves out its gaps. Clause numbers refer to ISO/IEC
//! 18004.

use crate::types::bounds::{split, store};

/// A segment as the encoder wrote it for the longest values. An ECI or FNC1 header is a segment with no characters.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    /// The mode indicator, and then the number of characters.
    pub header: u32,
    pub header_bits: u8,
    /// The bytes of the text that it takes.
    pub len: u16,
    /// A group of up to `group_len` characters is stored as one number in this radix.
    pub radix: u8,
    pub group_len: u8,
    /// A group takes this many bits for each of its characters, and one more. So one to three digits take 4, 7 or 10.
    pub character_bits: u8,
}

/// What the bit stream needs to know of its template, besides the segments.
#[derive(Clone, Copy, Debug)]
pub struct Stream {
    /// The byte that marks a gap in the text.
    pub gap: u8,
    pub data_bits: u16,
    pub terminator_bits: u8,
    /// The header that declares UTF-8, for values beyond ASCII. It has no bits if the fixed text already has that
    /// header, or the charset has none.
    pub eci: u16,
    pub eci_bits: u8,
}

impl Stream {
    /// Writes the data codewords to the start of `codewords`, which must be zeros.
    #[inline(never)]
    pub(super) const fn write(&self, mut segments: &[Segment], mut text: &[u8], codewords: &mut [u8]) {
        let mut bits = Bits { codewords, len: 0 };
        let mut has_non_ascii = false;
        while let [segment, later @ ..] = segments {
            let characters;
            ((characters, text), segments) = (split(text, segment.len as usize), later);
            has_non_ascii |= self.write_segment(segment, characters, &mut bits);
        }
        // The version is chosen for the longest values without an ECI. If they leave no room for it, the text is still
        // stored as UTF-8, which readers then have to recognise.
        if has_non_ascii && bits.len + self.eci_bits as usize <= self.data_bits as usize {
            bits.prepend(self.eci as u32, self.eci_bits);
        }
        // The terminator is zeros, and the padding starts at the next whole codeword (7.4.9, 7.4.10).
        let (mut index, mut padding) = ((bits.len + self.terminator_bits as usize + 7) >> 3, 0xEC);
        while index < self.data_bits as usize / 8 {
            store!(bits.codewords[index] = padding);
            (index, padding) = (index + 1, padding ^ 0xEC ^ 0x11);
        }
    }

    /// Writes a segment, unless it has only gaps. Returns whether it has a character beyond ASCII.
    #[inline(always)]
    const fn write_segment(&self, segment: &Segment, mut characters: &[u8], bits: &mut Bits<'_>) -> bool {
        let gaps = self.count_gaps(characters);
        if gaps > 0 && gaps == characters.len() {
            return false;
        }
        bits.push(segment.header - gaps as u32, segment.header_bits);
        let (mut group, mut grouped, mut all_bits) = (0, 0, 0);
        while let [value, later @ ..] = characters {
            characters = later;
            if *value != self.gap {
                (group, grouped, all_bits) =
                    (group * segment.radix as u32 + *value as u32, grouped + 1, all_bits | *value);
            }
            if grouped == segment.group_len || grouped > 0 && characters.is_empty() {
                bits.push(group, grouped * segment.character_bits + 1);
                (group, grouped) = (0, 0);
            }
        }
        !all_bits.is_ascii()
    }

    #[inline(always)]
    const fn count_gaps(&self, mut characters: &[u8]) -> usize {
        let mut gaps = 0;
        while let [value, later @ ..] = characters {
            (gaps, characters) = (gaps + (*value == self.gap) as usize, later);
        }
        gaps
    }
}

/// The first `len` bits of `codewords`. All later bits are zero.
struct Bits<'a> {
    codewords: &'a mut [u8],
    len: usize,
}

impl Bits<'_> {
    /// Appends a value of 1 to 24 bits.
    #[inline(never)]
    const fn push(&mut self, value: u32, bits: u8) {
        self.len += bits as usize;
        let last_bit = self.len - 1;
        let (mut index, mut rest) = (last_bit / 8, value << (7 - last_bit % 8));
        while rest != 0 {
            store!(self.codewords[index] |= rest as u8);
            (index, rest) = (index.wrapping_sub(1), rest >> 8);
        }
    }

    /// Puts a value of up to 16 bits in front.
    #[inline(always)]
    const fn prepend(&mut self, mut value: u32, bits: u8) {
        let mut index = 0;
        while index < self.codewords.len() {
            value = value << 8 | self.codewords[index] as u32;
            self.codewords[index] = (value >> bits) as u8;
            index += 1;
        }
        self.len += bits as usize;
    }
}
