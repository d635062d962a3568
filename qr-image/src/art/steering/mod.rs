//! Steering: choosing the spare bits of a symbol so that its modules resemble a picture (Russ Cox's QArt, 2012).
//!
//! A symbol's bits are divided into blocks. Each block has data bits, and Reed-Solomon check bits for error correction.
//! Spare bits are data bits that may take any value, such as the padding after the data.
//!
//! The syndrome of a block is the set of its parity checks that fail, so the block is valid when its syndrome is zero.
//! Reed-Solomon coding is linear over GF(2), which means that toggling a module XORs a fixed vector into the syndrome.
//! So the spare bits and the check bits are first set to match the picture, which makes the block invalid. Gaussian
//! elimination then finds the least visible bits to toggle back so that the syndrome is zero again. The bits that the
//! elimination may use for this are called pivots.

mod gf2;
pub(super) mod symbol;

use fastrand::Rng;
use qr_core::stages::Role;
use qr_core::{Qr, QrBuf};

use self::gf2::{Basis, BitVector};
use self::symbol::BaseSymbol;
use super::model::perceptual_error::{PerceptualError, View};
use super::model::plane::Plane;
use crate::error::Error;

/// When cancelling a syndrome, this many of the least visible bits that are not pivots are also tried, alone and in
/// pairs.
const EXTRA_BITS: usize = 40;

/// In an animation, a block changes between frames only if that lowers the error by this much.
const MIN_GAIN_BETWEEN_FRAMES: f32 = 1.0;

/// The picture's contrast is raised toward this standard deviation, so that the picture stands out from the
/// random-looking modules that cannot be steered.
const TARGET_DEVIATION: f32 = 0.4;

/// The cost of a light module in the ring of a false finder pattern. It is high enough to outweigh any gain in
/// resemblance to the picture.
const FALSE_FINDER_COST: f32 = 20.0;

/// Compares each module with the picture on its own.
const SHARP: &[View] = &[View { weight: 1.0, sigma: 0.1 }];
/// Compares mostly the density of modules. The small weight on single modules keeps edges sharp.
const DITHERED: &[View] = &[View { weight: 1.0, sigma: 1.3 }, View { weight: 0.03, sigma: 0.1 }];

/// What the modules should look like. Each plane has one value for each module.
pub(super) struct Target {
    pub levels: Plane,
    /// The viewing distances at which the modules are compared with `levels`.
    pub views: &'static [View],
    /// An extra cost for each module if it is light.
    pub light_costs: Option<Plane>,
}

impl Target {
    /// A target that has the grey levels of `frame`, with more contrast. `mean_frame` sets the contrast for a whole
    /// animation.
    ///
    /// The levels are centred on mid-grey, because the modules that cannot be steered look mid-grey on average. They
    /// stop short of solid black and white, in which readers cannot find a threshold.
    pub fn grey_levels(frame: &Plane, mean_frame: &Plane, strength: f32, dither: bool) -> Self {
        let mean = mean_frame.mean();
        let deviation = mean_frame.map(|level| (level - mean).powi(2)).mean().sqrt();
        let (centre, gain) = (0.5 + 0.8 * (mean - 0.5), (TARGET_DEVIATION / deviation).clamp(1.5, 3.0));
        let levels = frame.map(|level| (0.5 + gain * (level - centre)).clamp(0.24 * strength, 1.0 - 0.1 * strength));
        Self { levels, views: if dither { DITHERED } else { SHARP }, light_costs: None }
    }

    /// Breaks up the false finder patterns that have their centres at these modules, by asking for dark modules in
    /// the light ring of each. A centre that is listed again gets another side of its ring darkened.
    pub fn avoiding(mut self, false_finders: &[[usize; 2]]) -> Self {
        let side = self.levels.side;
        for (index, centre) in false_finders.iter().enumerate() {
            let is_same = |other: &&[usize; 2]| other[0].abs_diff(centre[0]).max(other[1].abs_diff(centre[1])) <= 1;
            let turn = false_finders[..index].iter().filter(is_same).count();
            let costs = self.light_costs.get_or_insert_with(|| Plane::new(side, |_, _| 0.0));
            for along in -1..=1 {
                let [dx, dy] = [[along, -2], [-2, along], [along, 2], [2, along]][turn % 4];
                let [x, y] =
                    [(centre[0], dx), (centre[1], dy)].map(|(at, by)| at.saturating_add_signed(by).min(side - 1));
                costs.values[y * side + x] += FALSE_FINDER_COST;
            }
        }
        self
    }
}

/// A module that may be toggled: a check bit, or a spare data bit.
#[derive(Clone, Copy)]
struct FreeBit {
    module: usize,
    /// What toggling the module adds to the block's syndrome.
    syndrome: BitVector,
}

pub(super) struct Steerer<'a> {
    symbol: &'a BaseSymbol,
    /// The free bits, grouped by block. Blocks without spare data bits are left out.
    blocks: Vec<Vec<FreeBit>>,
    attempts_per_block: usize,
}

impl<'a> Steerer<'a> {
    /// `attempts` is the total number of tries to improve a block. The blocks share them equally.
    pub fn new(symbol: &'a BaseSymbol, attempts: usize) -> Result<Self, Error> {
        let layout = &symbol.layout;
        let mut blocks = vec![Vec::new(); layout.blocks()];
        for (module, role) in symbol.roles.iter().enumerate().filter(|_| symbol.is_steerable()) {
            let mut syndrome = [0; 32];
            let block = match *role {
                Role::Check(bit) => {
                    syndrome[usize::from(bit.codeword)] = 1 << bit.bit;
                    bit.block
                }
                Role::Data(bit) if symbol.is_spare(bit) => {
                    // These are the check codewords of a block in which only this bit is set. Leading zero codewords do
                    // not affect them, so they are left out.
                    let mut data = vec![0; layout.block_data(bit.block.into()).len() - usize::from(bit.codeword)];
                    data[0] = 1 << bit.bit;
                    layout.check_codewords(&data, &mut syndrome)?;
                    bit.block
                }
                _ => continue,
            };
            blocks[usize::from(block)].push(FreeBit { module, syndrome: BitVector::from_bytes(syndrome) });
        }
        blocks.retain(|free_bits| free_bits.len() > 8 * layout.check_len());
        Ok(Self { symbol, attempts_per_block: (attempts / blocks.len().max(1)).max(2), blocks })
    }

    /// Searches for the symbol that is closest to `target`.
    ///
    /// If the symbol of the `previous` frame is given, the search keeps that symbol's mask, and changes a block only if
    /// that clearly lowers the error. This limits flicker.
    pub fn steer(&self, target: &Target, previous: Option<&Qr>) -> Result<QrBuf, Error> {
        if !self.symbol.is_steerable() {
            return self.symbol.code(self.symbol.mask, &|_| false);
        }
        let modules = |code: &Qr| code.rows().flatten().collect::<Vec<bool>>();
        let fixed_mask = previous.map(Qr::mask).or(self.symbol.mask);
        let mut random = Rng::with_seed(0);
        // Each mask gets a short search, and the best of them then gets the full one.
        let mut trials = Vec::new();
        for mask in (0..8).filter(|&mask| fixed_mask.is_none_or(|fixed| fixed == mask)) {
            let plain = modules(&self.symbol.code(Some(mask), &|_| false)?);
            let start = previous.map_or_else(|| plain.clone(), modules);
            let mut error = PerceptualError::new(&target.levels, start, target.views);
            target.light_costs.iter().for_each(|costs| error.add_light_costs(costs));
            if previous.is_none() {
                self.improve(&mut error, 2, 0.0, &mut random);
            }
            trials.push((mask, plain, error));
        }
        let (mask, plain, mut best) =
            trials.into_iter().min_by(|a, b| a.2.total.total_cmp(&b.2.total)).expect("at least one mask is allowed");
        match previous {
            Some(_) => self.improve(&mut best, self.attempts_per_block.min(20), MIN_GAIN_BETWEEN_FRAMES, &mut random),
            None => self.improve(&mut best, self.attempts_per_block, 0.0, &mut random),
        }
        self.symbol.code(Some(mask), &|module| best.dark[module] != plain[module])
    }

    /// Makes `attempts` tries on each block, and undoes each try that lowers the error by less than `min_gain`.
    fn improve(&self, error: &mut PerceptualError, attempts: usize, min_gain: f32, random: &mut Rng) {
        for free_bits in (0..attempts).flat_map(|_| &self.blocks) {
            let before = error.total;
            let toggled = resteer_block(free_bits, 8 * self.symbol.layout.check_len(), error, random);
            if error.total > before - min_gain {
                toggled.into_iter().for_each(|module| error.toggle(module));
            }
        }
    }
}

/// Changes one valid block into another valid one that probably looks better. Returns the modules that it toggled.
fn resteer_block(
    free_bits: &[FreeBit],
    check_bits: usize,
    error: &mut PerceptualError,
    random: &mut Rng,
) -> Vec<usize> {
    // Greedily toggles every bit that improves the picture, in two passes, and tracks the syndrome that results.
    let mut free_bits = free_bits.to_vec();
    random.shuffle(&mut free_bits);
    let (mut toggled, mut syndrome) = (Vec::new(), BitVector::default());
    for bit in free_bits.iter().chain(&free_bits) {
        if error.toggle_cost(bit.module) < 0.0 {
            error.toggle(bit.module);
            toggled.push(bit.module);
            syndrome = syndrome ^ bit.syndrome;
        }
    }

    // Sorts the bits by how much toggling each would harm the picture. The least harmful bits whose syndromes are
    // linearly independent become the pivots, and some subset of the pivots cancels the syndrome. Random noise in the
    // sort key makes each attempt different.
    free_bits.sort_by_cached_key(|bit| (error.toggle_cost(bit.module) * (1.0 + random.f32()) * 1e6) as i32);
    let (mut basis, mut pivots, mut extras) = (Basis::new(), Vec::new(), vec![None]);
    for bit in &free_bits {
        match basis.solve_or_insert(bit.syndrome) {
            None => pivots.push(bit.module),
            Some(solution) if extras.len() <= EXTRA_BITS => extras.push(Some((bit.module, solution))),
            Some(_) if pivots.len() == check_bits => break,
            Some(_) => {}
        }
    }
    let solution = basis.solve_or_insert(syndrome).expect("the check bits alone can cancel any syndrome");

    // Toggling one or two extra bits changes which pivots are needed, and the new set may harm the picture far less.
    let pivot_costs: Vec<[f32; 256]> =
        pivots.chunks(8).map(|eight| subset_sums(eight.iter().map(|&module| error.toggle_cost(module)))).collect();
    let pairs = (0..extras.len()).flat_map(|second| (0..second.max(1)).map(move |first| [first, second]));
    let choices = pairs.map(|pair| {
        let chosen = pair.map(|index| extras[index]);
        let solution = chosen.iter().flatten().fold(solution, |solution, (_, more)| solution ^ *more);
        let costs = pivot_costs.iter().enumerate().map(|(index, sums)| sums[usize::from(solution.byte(index))]);
        let extra_costs = chosen.iter().flatten().map(|(module, _)| error.toggle_cost(*module));
        (costs.chain(extra_costs).sum::<f32>(), chosen, solution)
    });
    let (_, chosen, solution) = choices.min_by(|a, b| a.0.total_cmp(&b.0)).expect("using no extra bit is a choice");
    let needed_pivots = (0..pivots.len()).filter(|&index| solution.bit(index)).map(|index| pivots[index]);
    for module in needed_pivots.chain(chosen.into_iter().flatten().map(|(module, _)| module)) {
        error.toggle(module);
        toggled.push(module);
    }
    toggled
}

/// A table that gives, for each byte, the sum of the `costs` that its set bits select.
fn subset_sums(costs: impl Iterator<Item = f32>) -> [f32; 256] {
    let mut sums = [0.0; 256];
    for (bit, cost) in costs.enumerate() {
        for lower_bits in 0..1 << bit {
            sums[1 << bit | lower_bits] = sums[lower_bits] + cost;
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use qr_core::{Encoder, Level};

    use super::*;
    use crate::art::Steering;

    /// The final symbol gets its check codewords from the core crate. If the solver were wrong, that symbol would still
    /// be valid, but it would differ from the modules that the search believes it has chosen.
    #[test]
    fn the_search_only_visits_valid_symbols() {
        for (version, level) in [(2, Level::L), (7, Level::H), (9, Level::L)] {
            let symbol =
                BaseSymbol::for_picture(Encoder::new(level).version(version), "A".into(), Steering::Padding).unwrap();
            let modules = |is_toggled: &dyn Fn(usize) -> bool| -> Vec<bool> {
                symbol.code(Some(0), is_toggled).unwrap().rows().flatten().collect()
            };
            let plain = modules(&|_| false);
            let stripes = Plane::new(symbol.side(), |x, _| (x / 4 % 2) as f32);
            let mut error = PerceptualError::new(&stripes, plain.clone(), SHARP);
            let before = error.total;
            Steerer::new(&symbol, 0).unwrap().improve(&mut error, 2, 0.0, &mut Rng::with_seed(3));
            assert!(error.total < 0.85 * before, "{version}: {} of {before}", error.total);
            assert_eq!(modules(&|module| error.dark[module] != plain[module]), error.dark);
        }
    }
}
