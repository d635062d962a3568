//! The choice of a symbol that can spare the codewords under a logo, and of the logo's size in it.

use std::collections::HashSet;

use qr_core::stages::{Data, Layout, Pattern, Role};
use qr_core::{Encoder, Level, Version};

use super::options::LogoOptions;
use super::silhouette::Silhouette;
use crate::art::symbol;
use crate::error::Error;
use crate::figure::Figure;
use crate::shape;

/// A symbol grows by at most this many versions. Past that its modules are the worse risk.
const MOST_GROWTH: u8 = 10;
/// It may always grow to this one, since those from 7 up to it have an alignment pattern in the centre.
const FREE_CENTRE: u8 = 14;
/// By default a logo has the area of a square with this share of the symbol's width.
const DEFAULT_SHARE: f32 = 0.22;
/// The longest that a default logo gets.
const LONGEST_SHARE: f32 = 0.56;
/// The shortest that a default logo gets, to make room.
const SHORTEST_SHARE: f32 = 0.17;
/// A default logo is shortened by steps of this factor, if each saves this many versions.
const SHORTER: f32 = 0.9;
const VERSIONS_A_STEP: usize = 3;
/// Only a sliver could be safe beyond this size.
const LARGEST_SAFE_PERCENT: u8 = 74;
const ALIGNMENT_SIDE: usize = 5;

/// A symbol that the options allow.
struct Candidate {
    number: u8,
    encoder: Encoder,
    layout: Layout,
    roles: Vec<Role>,
}

pub(super) struct Rooms<'a> {
    silhouette: &'a Silhouette,
    options: LogoOptions,
    /// From the smallest up, and in each version from the lowest level.
    candidates: Vec<Candidate>,
}

/// A symbol, and the place of the logo in it.
pub(super) struct Room {
    pub encoder: Encoder,
    /// The logo's longer side, in modules.
    pub length: f32,
    /// For each module, whether it is left out.
    pub cleared: Vec<bool>,
    /// The alignment patterns that show through the logo. Hidden, some readers would take a detail
    /// of the logo for one, and bend their grid to it.
    pub windows: Vec<Figure>,
}

impl<'a> Rooms<'a> {
    pub fn new(
        silhouette: &'a Silhouette,
        options: LogoOptions,
        encoder: Encoder,
        data: Data<'_>,
    ) -> Result<Self, Error> {
        let (least, asked) = symbol::measure(encoder, data)?;
        let is_allowed = |level| level == asked.level() || level > asked.level() && !options.keep_level;
        let mut candidates = Vec::new();
        for number in least..=(least + MOST_GROWTH).max(FREE_CENTRE) {
            for level in Level::ALL.into_iter().filter(|&level| is_allowed(level)) {
                let encoder = encoder.min_version(number).level(level);
                if let Ok((found, fit)) = symbol::measure(encoder, data)
                    && found == number
                {
                    let layout = Layout::new(fit.version(), fit.level())?;
                    candidates.push(Candidate { number, encoder, layout, roles: shape::roles(&layout)? });
                }
            }
        }
        Ok(Self { silhouette, options, candidates })
    }

    /// The smallest symbol that is safe, and if possible one that leaves the logo whole.
    pub fn best(&self, strength: f32) -> Result<Room, Error> {
        let shares = self.shares();
        let mut trials: Vec<_> =
            (0..shares.len()).flat_map(|step| self.candidates.iter().map(move |candidate| (step, candidate))).collect();
        trials.sort_by_key(|(step, candidate)| usize::from(candidate.number) + VERSIONS_A_STEP * step);
        let mut safe = trials.into_iter().filter_map(|(step, candidate)| self.room(candidate, shares[step], strength));
        match safe.next() {
            Some(first) if first.windows.is_empty() => Ok(first),
            Some(first) => Ok(safe.find(|room| room.windows.is_empty()).unwrap_or(first)),
            None => {
                let least_tried = (100.0 * shares[shares.len() - 1]).round() as u8;
                let is_safe = |&percent: &u8| {
                    self.candidates.iter().any(|candidate| self.room(candidate, share(percent), strength).is_some())
                };
                Err(Error::LogoTooLarge {
                    safe_percent: (1..least_tried.min(LARGEST_SAFE_PERCENT + 1)).rev().find(is_safe),
                })
            }
        }
    }

    /// The sizes to try, at least one, from the largest down.
    fn shares(&self) -> Vec<f32> {
        if let Some(percent) = self.options.size {
            return vec![share(percent)];
        }
        let [width, height] = self.silhouette.proportions;
        let by_area = (DEFAULT_SHARE / (width * height).sqrt()).min(LONGEST_SHARE);
        std::iter::successors(Some(by_area), |share| Some(share * SHORTER).filter(|&next| next >= SHORTEST_SHARE))
            .collect()
    }

    /// The room for a logo of this share of the width, if the symbol can spare it.
    fn room(&self, candidate: &Candidate, share: f32, strength: f32) -> Option<Room> {
        let Candidate { encoder, layout, roles, .. } = candidate;
        let side = layout.version().width();
        let length = share * side as f32;
        let mut cleared = self.silhouette.covered(side, length, self.options.padding);
        if !is_safe(layout, roles, &cleared, strength) {
            return None;
        }
        let windows = hidden_patterns(roles, &cleared, side);
        for Figure { x, y, width, height, .. } in &windows {
            (*y..y + height).for_each(|row| cleared[row * side + x..][..*width].fill(false));
        }
        Some(Room { encoder: *encoder, length, cleared, windows })
    }
}

fn share(percent: u8) -> f32 {
    f32::from(percent) / 100.0
}

/// The alignment patterns that would lose more than modules of their rim.
fn hidden_patterns(roles: &[Role], cleared: &[bool], side: usize) -> Vec<Figure> {
    let is_alignment = |at: usize| roles[at] == Role::Function(Pattern::Alignment);
    let loses_inside = |at: usize| {
        (1..ALIGNMENT_SIDE - 1).any(|row| cleared[at + row * side + 1..][..ALIGNMENT_SIDE - 2].contains(&true))
    };
    (side..roles.len())
        .filter(|&at| is_alignment(at) && !is_alignment(at - 1) && !is_alignment(at - side) && loses_inside(at))
        .map(|at| Figure::square(at % side, at / side, ALIGNMENT_SIDE))
        .collect()
}

/// Whether every block keeps a reserve of correction, and no pattern that readers need is hidden.
fn is_safe(layout: &Layout, roles: &[Role], covered: &[bool], strength: f32) -> bool {
    let mut spoiled = vec![HashSet::new(); layout.blocks()];
    for (role, _) in roles.iter().zip(covered).filter(|(_, is_covered)| **is_covered) {
        match *role {
            Role::Data(bit) | Role::Check(bit) => {
                _ = spoiled[usize::from(bit.block)].insert((matches!(role, Role::Data(_)), bit.codeword))
            }
            Role::Function(Pattern::Alignment) | Role::Remainder => {}
            Role::Function(_) => return false,
        }
    }
    // The smallest symbols hold check codewords back to catch wrong corrections (Table 9).
    let held_back = match (layout.version(), layout.level()) {
        (Version::Standard(1), Level::L) => 3,
        (Version::Standard(1), Level::M) | (Version::Standard(2), Level::L) => 2,
        (Version::Standard(1), _) | (Version::Standard(3), Level::L) => 1,
        _ => 0,
    };
    let restorable = (layout.check_len() - held_back) / 2;
    spoiled.iter().all(|codewords| codewords.len() as f32 <= (0.8 - 0.4 * strength) * restorable as f32)
}
