//! The choice of a symbol that can spare the codewords under a logo, and of the logo's size in it.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::RangeInclusive;

use qr_core::stages::{Data, Layout, Pattern, Role};
use qr_core::{Encoder, Level, Version};

use super::alignment;
use super::options::LogoOptions;
use super::silhouette::Silhouette;
use crate::art::symbol;
use crate::error::Error;
use crate::figure::Figure;
use crate::shape;

/// A symbol grows by at most this many versions. Past that its modules are the worse risk.
const MAX_GROWTH: u8 = 10;
/// To keep a logo whole it may grow to these, which have no alignment pattern in the centre.
const FREE_CENTRE: RangeInclusive<u8> = 14..=20;
/// By default a logo has the area of a square with this share of the symbol's width.
const DEFAULT_SHARE: f32 = 0.22;
/// The longest that a default logo gets.
const LONGEST_SHARE: f32 = 0.56;
/// The shortest that a default logo gets, to make room.
const SHORTEST_SHARE: f32 = 0.17;
/// A default logo is shortened by steps of this factor, if each saves this many versions.
const SHORTER: f32 = 0.9;
const VERSIONS_A_STEP: usize = 3;
/// The share by which a default logo may change, for its padding to be even.
const MAX_EVENING: f32 = 0.15;
/// Only a sliver could be safe beyond this size.
const LARGEST_SAFE_PERCENT: u8 = 74;

/// A symbol that the options allow.
struct Candidate {
    number: u8,
    encoder: Encoder,
    layout: Layout,
    /// Worked out when first needed: most candidates are never tried.
    roles: OnceCell<Option<Vec<Role>>>,
}

pub(super) struct Rooms<'a> {
    silhouette: &'a Silhouette,
    options: LogoOptions,
    /// The last version that it may grow to for room alone.
    last: u8,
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
    /// The modules of alignment patterns that show through the logo.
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
        for number in least..=(least + MAX_GROWTH).max(*FREE_CENTRE.end()) {
            for level in Level::ALL.into_iter().filter(|&level| is_allowed(level)) {
                let encoder = encoder.min_version(number).level(level);
                if let Ok((found, fit)) = symbol::measure(encoder, data)
                    && found == number
                {
                    let layout = Layout::new(fit.version(), fit.level())?;
                    candidates.push(Candidate { number, encoder, layout, roles: OnceCell::new() });
                }
            }
        }
        Ok(Self { silhouette, options, last: least + MAX_GROWTH, candidates })
    }

    /// The smallest symbol that is safe, and if possible one that leaves the logo whole.
    pub fn best(&self, strength: f32) -> Result<Room, Error> {
        let shares = self.shares();
        let mut trials: Vec<_> =
            (0..shares.len()).flat_map(|step| self.candidates.iter().map(move |candidate| (step, candidate))).collect();
        trials.sort_by_key(|(step, candidate)| usize::from(candidate.number) + VERSIONS_A_STEP * step);
        let mut allowed = trials.iter().filter(|(_, candidate)| candidate.number <= self.last);
        let room = |&(step, candidate): &(usize, &Candidate)| self.room(candidate, shares[step], strength);
        match allowed.find_map(room) {
            Some(first) if first.windows.is_empty() => Ok(first),
            Some(first) => Ok(trials.iter().filter_map(room).find(|room| room.windows.is_empty()).unwrap_or(first)),
            None => Err(Error::LogoTooLarge { safe_percent: self.safe_percent(shares[shares.len() - 1], strength) }),
        }
    }

    /// The largest size that is safe, below one that is not.
    fn safe_percent(&self, unsafe_share: f32, strength: f32) -> Option<u8> {
        let allowed = || self.candidates.iter().filter(|candidate| candidate.number <= self.last);
        (1..=LARGEST_SAFE_PERCENT)
            .rev()
            .filter(|&percent| share(percent) < unsafe_share)
            .find(|&percent| allowed().any(|candidate| self.room(candidate, share(percent), strength).is_some()))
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

    /// About `length`, and such that whole modules leave the same space beside the logo as above it.
    fn evened(&self, length: f32) -> f32 {
        // The cleared modules are an odd number each way, so the sides must differ by an even number.
        let [width, height] = self.silhouette.proportions;
        let difference = (width - height).abs();
        let even = 2.0 * (difference * length / 2.0).round();
        let is_near = (even - difference * length).abs() < MAX_EVENING * difference * length;
        if is_near { even / difference } else { length }
    }

    /// The room for a logo of this share of the width, if the symbol can spare it.
    fn room(&self, candidate: &Candidate, share: f32, strength: f32) -> Option<Room> {
        let Candidate { encoder, layout, roles, .. } = candidate;
        let roles = roles.get_or_init(|| shape::roles(layout).ok()).as_ref()?;
        let side = layout.version().width();
        let length = if self.options.size.is_some() { share * side as f32 } else { self.evened(share * side as f32) };
        let mut cleared = self.silhouette.covered(side, length, self.options.padding);
        if !is_safe(layout, roles, &cleared, strength) {
            return None;
        }
        let windows = alignment::windows(roles, &cleared, side, |place| self.silhouette.contrast(side, length, place));
        windows.iter().for_each(|window| cleared[window.y * side + window.x] = false);
        Some(Room { encoder: *encoder, length, cleared, windows })
    }
}

fn share(percent: u8) -> f32 {
    f32::from(percent) / 100.0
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
