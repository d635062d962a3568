//! QArt (Russ Cox, 2012): choosing the spare bits so that the modules look like a picture.
//!
//! Reed-Solomon is linear over GF(2). Toggling a module upsets some of its block's parity checks,
//! and the block is whole again once those upsets cancel. So the spare data bits and the check bits
//! are first set as the picture wants, and elimination then finds the least telling ones to set right.

use fastrand::Rng;
use qr_core::stages::Role;
use qr_core::{Qr, QrBuf};

use super::basis::{Basis, Bits};
use super::mismatch::{Mismatch, Views};
use super::plane::Plane;
use super::symbol::Symbol;
use crate::error::Error;

/// The cheapest toggles, beyond those that are needed, of which every pair is tried.
const EXTRAS: usize = 40;

/// What a block must gain to change from one frame to the next.
const FLICKER_PRICE: f32 = 1.0;

/// The standard deviation of grey that a picture is stretched to, to stand out from the modules of the data.
const GOAL_SPREAD: f32 = 0.4;

/// Each module judged alone.
const SHARP: Views<'_> = &[(1.0, 0.1)];
/// Mostly the density of modules, and a little of each alone, which keeps edges.
const DITHERED: Views<'_> = &[(1.0, 1.3), (0.03, 0.1)];

/// What the modules should look like. Each plane has one value a module.
pub(super) struct Goal {
    pub levels: Plane,
    /// The distances at which the modules are compared with those levels.
    pub views: Views<'static>,
    /// What it costs besides if a module is light and not dark.
    pub prices: Option<Plane>,
}

/// A module that may be toggled, and the parity checks that this upsets.
#[derive(Clone, Copy)]
struct Lever {
    at: usize,
    upsets: Bits,
}

pub(super) struct Steerer<'a> {
    symbol: &'a Symbol,
    blocks: Vec<Vec<Lever>>,
    rounds: usize,
}

impl<'a> Steerer<'a> {
    /// The `attempts` to improve a block are shared among the blocks.
    pub fn new(symbol: &'a Symbol, attempts: usize) -> Result<Self, Error> {
        let layout = &symbol.layout;
        let mut blocks = vec![Vec::new(); layout.blocks()];
        for (at, role) in symbol.roles.iter().enumerate().filter(|_| !symbol.is_plain()) {
            let mut check = [0; 32];
            let block = match *role {
                Role::Check(bit) => {
                    check[usize::from(bit.codeword)] = 1 << bit.bit;
                    bit.block
                }
                Role::Data(bit) if symbol.is_spare(bit) => {
                    // Zeros in front do not change a remainder.
                    let mut data = vec![0; layout.block_data(bit.block.into()).len() - usize::from(bit.codeword)];
                    data[0] = 1 << bit.bit;
                    layout.check_codewords(&data, &mut check)?;
                    bit.block
                }
                _ => continue,
            };
            blocks[usize::from(block)].push(Lever { at, upsets: Bits::from_bytes(check) });
        }
        blocks.retain(|levers| levers.len() > 8 * layout.check_len());
        Ok(Self { symbol, rounds: (attempts / blocks.len().max(1)).max(2), blocks })
    }

    /// The code that is nearest to `goal`. Given the `last` frame's
    /// code, it keeps that mask, and changes only the blocks in which that is a clear gain.
    pub fn steer(&self, goal: &Goal, last: Option<&Qr>) -> Result<QrBuf, Error> {
        if self.symbol.is_plain() {
            return self.symbol.code(self.symbol.mask, |_| false);
        }
        let modules = |code: &Qr| code.rows().flatten().collect::<Vec<bool>>();
        let mut random = Rng::with_seed(0);
        let mut trials = Vec::new();
        for mask in (0..8).filter(|&mask| last.map(Qr::mask).or(self.symbol.mask).is_none_or(|only| only == mask)) {
            let plain = modules(&self.symbol.code(Some(mask), |_| false)?);
            let mut trial = Mismatch::new(&goal.levels, last.map_or_else(|| plain.clone(), modules), goal.views);
            goal.prices.iter().for_each(|prices| trial.charge(prices));
            if last.is_none() {
                self.improve(&mut trial, 2, 0.0, &mut random);
            }
            trials.push((mask, plain, trial));
        }
        let (mask, plain, mut best) =
            trials.into_iter().min_by(|a, b| a.2.total.total_cmp(&b.2.total)).expect("one mask is allowed");
        match last {
            Some(_) => self.improve(&mut best, self.rounds.min(20), FLICKER_PRICE, &mut random),
            None => self.improve(&mut best, self.rounds, 0.0, &mut random),
        }
        self.symbol.code(Some(mask), |at| best.dark[at] != plain[at])
    }

    fn improve(&self, mismatch: &mut Mismatch, rounds: usize, least_gain: f32, random: &mut Rng) {
        for levers in (0..rounds).flat_map(|_| &self.blocks) {
            let before = mismatch.total;
            let toggled = attempt(levers, 8 * self.symbol.layout.check_len(), mismatch, random);
            if mismatch.total > before - least_gain {
                toggled.into_iter().for_each(|at| mismatch.toggle(at));
            }
        }
    }
}

/// Moves one block to another codeword, likely a better one, and returns the modules that it toggled.
fn attempt(levers: &[Lever], check_bits: usize, mismatch: &mut Mismatch, random: &mut Rng) -> Vec<usize> {
    let mut levers = levers.to_vec();
    random.shuffle(&mut levers);
    let (mut toggled, mut upset) = (Vec::new(), Bits::default());
    for lever in levers.iter().chain(&levers) {
        if mismatch.cost(lever.at) < 0.0 {
            mismatch.toggle(lever.at);
            toggled.push(lever.at);
            upset = upset ^ lever.upsets;
        }
    }

    // The least telling modules that can mend any upset. Chance in their order makes each attempt new.
    levers.sort_by_cached_key(|lever| (mismatch.cost(lever.at) * (1.0 + random.f32()) * 1e6) as i32);
    let (mut basis, mut menders, mut extras) = (Basis::new(), Vec::new(), vec![None]);
    for lever in &levers {
        match basis.express_or_add(lever.upsets) {
            None => menders.push(lever.at),
            Some(mending) if extras.len() <= EXTRAS => extras.push(Some((lever.at, mending))),
            Some(_) if menders.len() == check_bits => break,
            Some(_) => {}
        }
    }
    let mending = basis.express_or_add(upset).expect("the check bits alone can mend any upset");

    // Giving up one or two more modules leads to other menders, which may cost far less.
    let prices: Vec<[f32; 256]> =
        menders.chunks(8).map(|eight| subset_sums(eight.iter().map(|&at| mismatch.cost(at)))).collect();
    let pairs = (0..extras.len()).flat_map(|second| (0..second.max(1)).map(move |first| [first, second]));
    let choices = pairs.map(|pair| {
        let chosen = pair.map(|index| extras[index]);
        let mending = chosen.iter().flatten().fold(mending, |mending, (_, more)| mending ^ *more);
        let price = prices.iter().enumerate().map(|(index, sums)| sums[usize::from(mending.byte(index))]);
        (price.chain(chosen.iter().flatten().map(|(at, _)| mismatch.cost(*at))).sum::<f32>(), chosen, mending)
    });
    let (_, chosen, mending) = choices.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is the choice of no extras");
    let mended = (0..menders.len()).filter(|&index| mending.has(index)).map(|index| menders[index]);
    for at in mended.chain(chosen.into_iter().flatten().map(|(at, _)| at)) {
        mismatch.toggle(at);
        toggled.push(at);
    }
    toggled
}

/// For each byte, the sum of the `costs` that its set bits pick.
fn subset_sums(costs: impl Iterator<Item = f32>) -> [f32; 256] {
    let mut sums = [0.0; 256];
    for (bit, cost) in costs.enumerate() {
        for lower in 0..1 << bit {
            sums[1 << bit | lower] = sums[lower] + cost;
        }
    }
    sums
}

/// The grey levels to aim for. They centre on the grey of the modules that cannot be steered, and
/// stop short of flat black and white, in which readers lose their threshold.
pub(super) fn goal(picture: &Plane, typical: &Plane, strength: f32, dither: bool) -> Goal {
    let mean = typical.mean();
    let spread = typical.map(|level| (level - mean).powi(2)).mean().sqrt();
    let (centre, gain) = (0.5 + 0.8 * (mean - 0.5), (GOAL_SPREAD / spread).clamp(1.5, 3.0));
    let levels = picture.map(|level| (0.5 + gain * (level - centre)).clamp(0.24 * strength, 1.0 - 0.1 * strength));
    Goal { levels, views: if dither { DITHERED } else { SHARP }, prices: None }
}
