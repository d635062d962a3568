//! Compile time: builds the tables of a [`Patch`](super::Patch).
//!
//! It first lists the codewords that can change: the *variable* ones, which hold bits of a field, and the check
//! codewords of their Reed-Solomon blocks. Then it follows the path on which the encoder places codewords (ISO/IEC
//! 18004, 7.7.3), and records the modules of each listed codeword.

use super::draft::Draft;
use super::patch::{Codeword, Shape};
use crate::standard::layout::Layout;
use crate::symbol::placement::zigzag::Zigzag;
use crate::template::list::List;
use crate::template::outline::MAX_CODEWORDS;
use crate::template::remainder::generator;
use crate::template::symbol::reserved_modules;
use crate::types::grid;

/// `Codeword::shape` is a `u8`, so there can be at most 256 shapes. The tests show that this is enough: they patch
/// every codeword of every version.
const MAX_SHAPES: usize = 256;

/// The tables of a patch for at most `CAPACITY` codewords.
#[derive(Debug)]
pub struct Tables<const CAPACITY: usize> {
    pub codewords: List<Codeword, CAPACITY>,
    pub shapes: List<Shape, MAX_SHAPES>,
    pub generator: List<u32, 8>,
}

/// For each codeword of the message, its index in [`Tables::codewords`] if it can change.
type Entries = [Option<u16>; MAX_CODEWORDS];

const UNPLACED: Codeword = Codeword { first_module: 0, shape: 0, distance: 0 };

impl<const SLOTS: usize> Draft<SLOTS> {
    /// A `CAPACITY` that is enough for the [`Tables`] of this draft.
    pub const fn table_capacity(&self) -> usize {
        let (variable, blocks) = (self.variable.len(), self.layout.blocks());
        variable + self.layout.check_len() * if variable < blocks { variable } else { blocks }
    }
}

impl<const CAPACITY: usize> Tables<CAPACITY> {
    pub const fn new<const SLOTS: usize>(draft: &Draft<SLOTS>) -> Self {
        let mut tables =
            Self { codewords: List::new(UNPLACED), shapes: List::new([0; 8]), generator: generator(&draft.layout) };
        let entries = tables.list_codewords(&draft.layout, draft.variable.as_slice());
        tables.place_codewords(&draft.layout, &entries);
        tables
    }

    /// Adds an entry for each codeword that can change, but leaves its modules for `place_codewords` to fill in.
    ///
    /// The message interleaves the blocks: it has the first data codeword of each block, then the second of each, and
    /// so on, and then the check codewords in the same way (7.6). The blocks have the same number of data codewords,
    /// except that the last few may have one more.
    const fn list_codewords(&mut self, layout: &Layout, mut variable: &[u16]) -> Entries {
        let (blocks, data_len, check_len) = (layout.blocks(), layout.data_len(), layout.check_len());
        let mut entries = [None; MAX_CODEWORDS];
        let (mut block, mut block_data) = (0, layout.block_data(0));
        while let [index, later @ ..] = variable {
            let index = *index as usize;
            while block_data.end <= index {
                block += 1;
                block_data = layout.block_data(block);
            }
            let next = match later {
                [next, ..] if (*next as usize) < block_data.end => *next as usize,
                _ => block_data.end,
            };
            let round = index - block_data.start;
            let position = if round < data_len / blocks { round * blocks + block } else { data_len - blocks + block };
            entries[position] = Some(self.add_codeword((next - index) as u8));

            let mut round = 0;
            while next == block_data.end && round < check_len {
                entries[data_len + round * blocks + block] = Some(self.add_codeword(0));
                round += 1;
            }
            variable = later;
        }
        entries
    }

    const fn add_codeword(&mut self, distance: u8) -> u16 {
        self.codewords.push(Codeword { distance, ..UNPLACED });
        self.codewords.len() as u16 - 1
    }

    /// Goes through the whole message, and gives each entry its modules.
    const fn place_codewords(&mut self, layout: &Layout, entries: &Entries) {
        let (message_len, last_data) = (layout.message_len(), layout.data_len() - 1);
        // The last data codeword has 8 bits, except in the Micro QR versions M1 and M3, where it has 4.
        let last_data_bits = layout.data_bits() - 8 * last_data;
        let (mut path, stride, reserved) = (Zigzag::new(layout), layout.size.stride(), reserved_modules(layout));
        let mut position = 0;
        while position < message_len {
            let bits = if position == last_data { last_data_bits } else { 8 };
            let modules = next_modules(&mut path, reserved.as_slice(), stride, bits);
            if let Some(entry) = entries[position] {
                let shape = self.shape_index(&modules);
                let codeword = &mut self.codewords.as_mut_slice()[entry as usize];
                (codeword.first_module, codeword.shape) = (modules[0], shape);
            }
            position += 1;
        }
    }

    /// Finds the shape of `modules` in the table, and adds it if it is new.
    const fn shape_index(&mut self, modules: &[u16; 8]) -> u8 {
        let (mut shape, mut bit) = ([0; 8], 0);
        while bit < 8 {
            shape[bit] = modules[bit].wrapping_sub(modules[0]) as i16;
            bit += 1;
        }
        let (known, mut index) = (self.shapes.as_slice(), 0);
        while index < known.len() && !is_same(&known[index], &shape) {
            index += 1;
        }
        if index == known.len() {
            self.shapes.push(shape);
        }
        index as u8
    }
}

const fn is_same(a: &Shape, b: &Shape) -> bool {
    let mut bit = 0;
    while bit < 8 && a[bit] == b[bit] {
        bit += 1;
    }
    bit == 8
}

/// The next `bits` modules on the path of placement, each as the index of a bit in the packed symbol.
///
/// `Layout::roles` gives the same information, but as a map of all modules. For a large symbol, that map is too big for
/// a 16-bit target.
const fn next_modules(path: &mut Zigzag, reserved: &[u8], stride: usize, bits: usize) -> [u16; 8] {
    let (mut modules, mut found) = ([0; 8], 0);
    while found < bits {
        let (x, y) = path.next().expect("every codeword has a place");
        if !grid::get(reserved, stride, x, y) {
            modules[found] = (8 * stride * y + x) as u16;
            found += 1;
        }
    }
    modules
}
