//! Compile time: builds the tables of a [`Patch`](super::Patch).
//!
//! It first lists the codewords that can change: the variable ones, and the check codewords of their blocks. Then it
//! follows the path on which the encoder places codewords (7.7.3), and notes the modules of each listed one.

use super::draft::{Draft, MAX_CODEWORDS};
use super::list::List;
use super::patch::{Codeword, Shape};
use crate::codewords::interleave;
use crate::stages::Unmasked;
use crate::standard::layout::Layout;
use crate::symbol::placement::column_pair::ColumnPair;

/// An index of a shape is one byte. The tests patch all codewords of every version, so they show that this is enough.
const MAX_SHAPES: usize = 256;

/// The tables of a patch for at most `CAPACITY` codewords.
#[derive(Debug)]
pub struct Tables<const CAPACITY: usize> {
    pub codewords: List<Codeword, CAPACITY>,
    pub shapes: List<Shape, MAX_SHAPES>,
    pub generator: List<u32, 8>,
}

/// For each codeword, its index in [`Tables::codewords`] if it can change.
/// The data codewords come first, in the order of the bit stream, and then the check codewords block by block.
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

    /// Adds an entry for each codeword that can change, as yet without its modules.
    const fn list_codewords(&mut self, layout: &Layout, mut variable: &[u16]) -> Entries {
        let mut entries = [None; MAX_CODEWORDS];
        let mut block = 0;
        while let [index, later @ ..] = variable {
            let index = *index as usize;
            while layout.block_data(block).end <= index {
                block += 1;
            }
            let block_end = layout.block_data(block).end;
            let (next, ends_block) = match later {
                [next, ..] if (*next as usize) < block_end => (*next as usize, false),
                _ => (block_end, true),
            };
            entries[index] = Some(self.codewords.len() as u16);
            self.codewords.push(Codeword { distance: (next - index) as u8, ..UNPLACED });

            let mut check = 0;
            while ends_block && check < layout.check_len() {
                entries[layout.data_len() + block * layout.check_len() + check] = Some(self.codewords.len() as u16);
                self.codewords.push(Codeword { distance: 0, ..UNPLACED });
                check += 1;
            }
            variable = later;
        }
        entries
    }

    /// Goes through all codewords in the order of placement, and gives each entry its modules.
    const fn place_codewords(&mut self, layout: &Layout, entries: &Entries) {
        let (data_len, check_len) = (layout.data_len(), layout.check_len());
        let mut path = PlacementPath::new(layout);
        let mut position = 0;
        while position < layout.message_len() {
            let (block, index) = interleave::source(layout, position);
            let is_data = position < data_len;
            let index = index + if is_data { layout.block_data(block).start } else { data_len + block * check_len };
            // In M1 and M3 the last data codeword has only four bits.
            let modules = path.next_codeword(if is_data && 8 * (index + 1) > layout.data_bits() { 4 } else { 8 });
            if let Some(entry) = entries[index] {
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

/// The generator polynomial without its leading 1, four coefficients to a word.
const fn generator(layout: &Layout) -> List<u32, 8> {
    // The check codewords of the single data codeword 1 are exactly these coefficients.
    let mut coefficients = [0; 32];
    assert!(layout.check_codewords(&[1], &mut coefficients).is_ok(), "a block has at most 30 check codewords");
    let (mut words, mut rest) = (List::new(0), coefficients.as_slice());
    while 4 * words.len() < layout.check_len()
        && let Some((four, later)) = rest.split_first_chunk()
    {
        words.push(u32::from_le_bytes(*four));
        rest = later;
    }
    words
}

/// The modules that hold codewords, in the order of placement.
///
/// `Layout::roles` has the same facts, but its map of a large symbol does not fit a 16-bit address space.
struct PlacementPath<'a> {
    layout: &'a Layout,
    function_patterns: Unmasked,
    columns: ColumnPair,
    /// How many modules of these two columns are behind us.
    step: usize,
}

impl<'a> PlacementPath<'a> {
    const fn new(layout: &'a Layout) -> Self {
        let Ok(function_patterns) = layout.function_patterns() else { panic!("the buffer holds any version") };
        Self { layout, function_patterns, columns: ColumnPair::first(layout), step: 0 }
    }

    /// The next `bits` modules, each as the index of a bit in the packed symbol.
    const fn next_codeword(&mut self, bits: usize) -> [u16; 8] {
        let (height, row_bits) = (self.layout.size.height as usize, 8 * self.layout.size.stride());
        let (mut modules, mut found) = ([0; 8], 0);
        while found < bits {
            if self.step == 2 * height {
                (self.columns, self.step) = (self.columns.next(self.layout).expect("every codeword has a place"), 0);
            }
            let y = if self.columns.upward { height - 1 - self.step / 2 } else { self.step / 2 };
            let module = y * row_bits + self.columns.right - self.step % 2;
            if self.function_patterns.reserved[module / 8] & 0x80 >> (module % 8) == 0 {
                modules[found] = module as u16;
                found += 1;
            }
            self.step += 1;
        }
        modules
    }
}
