//! Chooses the version and level of the symbol, and the size of the logo, so that error correction can safely restore
//! what the logo covers.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::RangeInclusive;

use qr_core::stages::{Layout, Pattern, Role};
use qr_core::{Data, Encoder, Level, Version};

use super::alignment;
use super::silhouette::Silhouette;
use crate::art::options::LogoOptions;
use crate::art::steering::symbol::measure;
use crate::draw::rounded_rect::RoundedRect;
use crate::draw::shapes;
use crate::error::Error;

/// The symbol grows by at most this many versions to make room for the logo. Each version makes the modules smaller,
/// which beyond this limit harms scanning more than the extra room helps.
const MAX_EXTRA_VERSIONS: u8 = 10;
/// These versions have no alignment pattern in the centre. The symbol may grow to one of them to avoid cutouts, which
/// are holes in the logo through which an alignment pattern shows.
const VERSIONS_WITH_FREE_CENTRE: RangeInclusive<u8> = 14..=20;

// The size of a logo is its longer side, as a fraction of the symbol's width.
/// By default, a logo has the same area as a square of this size.
const DEFAULT_SQUARE_SIZE: f32 = 0.22;
const MAX_DEFAULT_SIZE: f32 = 0.56;
const MIN_DEFAULT_SIZE: f32 = 0.17;
/// A logo of the default size is shrunk in steps of this factor, if each step saves `VERSIONS_PER_STEP` versions.
const SHRINK_FACTOR: f32 = 0.9;
const VERSIONS_PER_STEP: usize = 3;
/// A logo of the default size may change by this fraction to get equal padding on all sides.
const MAX_ADJUSTMENT: f32 = 0.15;
/// The search for the largest safe size counts down from this percentage. Only a very thin logo could be safe at a
/// larger one.
const MAX_SAFE_PERCENT: u8 = 74;

/// A version and level that can hold the data.
struct Candidate {
    version: u8,
    encoder: Encoder,
    layout: Layout,
    /// The role of each module. It is computed on first use, because most candidates are never tried.
    roles: OnceCell<Option<Vec<Role>>>,
}

impl Candidate {
    /// Returns `None` unless `encoder` puts `data` in exactly this `version`.
    fn new(encoder: Encoder, data: Data<'_>, version: u8) -> Option<Self> {
        let (_, fit) = measure(encoder, data).ok().filter(|&(found, _)| found == version)?;
        Some(Self { version, encoder, layout: Layout::new(fit.version(), fit.level()).ok()?, roles: OnceCell::new() })
    }
}

pub(super) struct Placer<'a> {
    silhouette: &'a Silhouette,
    options: LogoOptions,
    encoder: Encoder,
    data: Data<'a>,
    /// The version that the data needs without a logo.
    min_version: u8,
    /// The symbols that the options allow, by rising version, and within a version by rising level.
    candidates: Vec<Candidate>,
}

/// A symbol, and how the logo lies on it.
pub(super) struct Placement {
    pub encoder: Encoder,
    /// The logo's longer side, in modules.
    pub length: f32,
    /// For each module, whether it is left undrawn to make room for the logo.
    pub cleared: Vec<bool>,
    /// The modules of alignment patterns that show through the logo.
    pub cutouts: Vec<RoundedRect>,
}

impl<'a> Placer<'a> {
    pub fn new(
        silhouette: &'a Silhouette,
        options: LogoOptions,
        encoder: Encoder,
        data: Data<'a>,
    ) -> Result<Self, Error> {
        let (min_version, fit) = measure(encoder, data)?;
        let is_allowed = |level| level == fit.level() || level > fit.level() && !options.keep_level;
        let mut candidates = Vec::new();
        for version in min_version..=(min_version + MAX_EXTRA_VERSIONS).max(*VERSIONS_WITH_FREE_CENTRE.end()) {
            for level in Level::ALL.into_iter().filter(|&level| is_allowed(level)) {
                candidates.extend(Candidate::new(encoder.min_version(version).level(level), data, version));
            }
        }
        Ok(Self { silhouette, options, encoder, data, min_version, candidates })
    }

    /// The placement in the smallest symbol that is safe. If possible, it is one that needs no cutouts.
    pub fn best(&self, strength: f32) -> Result<Placement, Error> {
        let sizes = self.sizes();
        let mut trials: Vec<_> =
            (0..sizes.len()).flat_map(|step| self.candidates.iter().map(move |candidate| (step, candidate))).collect();
        trials.sort_by_key(|(step, candidate)| usize::from(candidate.version) + VERSIONS_PER_STEP * step);
        let place = |&(step, candidate): &(usize, &Candidate)| self.place(candidate, sizes[step], strength);
        match trials.iter().filter(|(_, candidate)| self.is_within_growth_limit(candidate)).find_map(place) {
            Some(first) if first.cutouts.is_empty() => Ok(first),
            Some(first) => Ok(trials.iter().filter_map(place).find(|other| other.cutouts.is_empty()).unwrap_or(first)),
            None => {
                let size = sizes[sizes.len() - 1];
                let (safe_percent, safe_symbol) = (self.safe_percent(size, strength), self.safe_symbol(size, strength));
                Err(Error::LogoTooLarge { safe_percent, safe_symbol })
            }
        }
    }

    fn is_within_growth_limit(&self, candidate: &Candidate) -> bool {
        candidate.version <= self.min_version + MAX_EXTRA_VERSIONS
    }

    /// The largest size below `unsafe_size` that is safe, in percent.
    fn safe_percent(&self, unsafe_size: f32, strength: f32) -> Option<u8> {
        let is_safe = |size| {
            let mut allowed = self.candidates.iter().filter(|candidate| self.is_within_growth_limit(candidate));
            size < unsafe_size && allowed.any(|candidate| self.place(candidate, size, strength).is_some())
        };
        (1..=MAX_SAFE_PERCENT).rev().find(|&percent| is_safe(f32::from(percent) / 100.0))
    }

    /// The smallest version in which a logo of this `size` is safe, ignoring the user's limits on version and level.
    fn safe_symbol(&self, size: f32, strength: f32) -> Option<(Version, Level)> {
        (self.min_version..=40).find_map(|version| {
            let at_level = |level| Candidate::new(self.encoder.version(version).level(level), self.data, version);
            let candidate = Level::ALL.into_iter().rev().find_map(at_level)?;
            self.place(&candidate, size, strength).map(|_| (candidate.layout.version(), candidate.layout.level()))
        })
    }

    /// The sizes to try, from the largest down. There is at least one.
    fn sizes(&self) -> Vec<f32> {
        if let Some(percent) = self.options.size {
            return vec![f32::from(percent) / 100.0];
        }
        let [width, height] = self.silhouette.proportions;
        let largest = (DEFAULT_SQUARE_SIZE / (width * height).sqrt()).min(MAX_DEFAULT_SIZE);
        std::iter::successors(Some(largest), |size| Some(size * SHRINK_FACTOR).filter(|&next| next >= MIN_DEFAULT_SIZE))
            .collect()
    }

    /// Adjusts `length` slightly, so that the cleared modules leave the same space beside the logo as above it.
    fn equalize_padding(&self, length: f32) -> f32 {
        // An odd number of modules is cleared along each axis, so the logo's sides must differ by an even number.
        let [width, height] = self.silhouette.proportions;
        let difference = (width - height).abs();
        let even = 2.0 * (difference * length / 2.0).round();
        let is_near = (even - difference * length).abs() < MAX_ADJUSTMENT * difference * length;
        if is_near { even / difference } else { length }
    }

    /// Places a logo of this `size` on `candidate`. Returns `None` if that is not safe.
    fn place(&self, candidate: &Candidate, size: f32, strength: f32) -> Option<Placement> {
        let Candidate { encoder, layout, roles, .. } = candidate;
        let roles = roles.get_or_init(|| shapes::roles(layout).ok()).as_ref()?;
        let side = layout.version().width();
        let length = size * side as f32;
        let length = if self.options.size.is_some() { length } else { self.equalize_padding(length) };
        let mut cleared = self.silhouette.covered_modules(side, length, self.options.padding);
        if !is_safe(layout, roles, &cleared, strength) {
            return None;
        }
        let contrast = |position| self.silhouette.contrast_range(side, length, position);
        let cutouts = alignment::cutouts(roles, &cleared, side, contrast);
        cutouts.iter().for_each(|cutout| cleared[cutout.y * side + cutout.x] = false);
        Some(Placement { encoder: *encoder, length, cleared, cutouts })
    }
}

/// Whether the `covered` modules can be lost safely. Every error correction block must be able to restore its covered
/// codewords with capacity to spare. Of the function patterns, only alignment patterns may be covered.
fn is_safe(layout: &Layout, roles: &[Role], covered: &[bool], strength: f32) -> bool {
    let mut damaged_codewords = vec![HashSet::new(); layout.blocks()];
    for (role, _) in roles.iter().zip(covered).filter(|(_, is_covered)| **is_covered) {
        match *role {
            Role::Data(bit) | Role::Check(bit) => {
                damaged_codewords[usize::from(bit.block)].insert((matches!(role, Role::Data(_)), bit.codeword));
            }
            Role::Function(Pattern::Alignment) | Role::Remainder => {}
            Role::Function(_) => return false,
        }
    }
    // In the smallest symbols, some check codewords only guard against a wrong decoding, and cannot correct errors
    // (ISO/IEC 18004, Table 9).
    let reserved = match (layout.version(), layout.level()) {
        (Version::Standard(1), Level::L) => 3,
        (Version::Standard(1), Level::M) | (Version::Standard(2), Level::L) => 2,
        (Version::Standard(1), _) | (Version::Standard(3), Level::L) => 1,
        _ => 0,
    };
    let correctable = (layout.check_len() - reserved) / 2;
    damaged_codewords.iter().all(|codewords| codewords.len() as f32 <= (0.8 - 0.4 * strength) * correctable as f32)
}
