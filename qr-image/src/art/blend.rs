//! A picture in colour, with each module pushed only as far as a reader needs.
//!
//! Readers compare a module with its surroundings, near or far. So each module gets a bound, a
//! margin beyond both of those levels, and the picture gives way only where it is outside that
//! bound. What this takes from the tones is then given back to the picture around it. Each step
//! moves the levels that the other depends on, so the two take turns until they settle.

use qr_core::Qr;
use qr_core::render::Color;
use qr_core::stages::{Pattern, Role};

use super::knob;
use super::plane::{Plane, gaussian};
use super::scene::Scene;
use crate::canvas::Geometry;
use crate::contrast::luma;
use crate::raster::{Pixels, Raster};

/// Samples along a module while the bounds settle.
const SAMPLES: usize = 6;
const ROUNDS: usize = 12;

struct Blend<'a> {
    code: &'a Qr,
    /// For each module, whether readers find the symbol by it, so that all of it must be clear.
    is_sought: Vec<bool>,
    is_timing: Vec<bool>,
    /// The darkest that a light module may be, and the lightest that a dark one may be.
    bounds: Plane,
    /// What is added to the picture.
    shifts: Plane,
    strength: f32,
    k: [f32; 5],
}

pub(super) fn render(code: &Qr, roles: &[Role], scene: &Scene<'_>, frame: usize, geometry: Geometry, strength: f32) -> Raster {
    let side = code.width();
    let is_sought = roles.iter().map(|role| matches!(role, Role::Function(Pattern::Finder | Pattern::Alignment))).collect();
    let is_timing = roles.iter().map(|role| matches!(role, Role::Function(Pattern::Timing))).collect();
    let (bounds, shifts) = (Plane::new(side, |_, _| 0.5), Plane::new(side, |_, _| 0.0));
    let k = [knob("R", 0.40), knob("SOFT", 0.15), knob("CR", 0.2), knob("CM", 0.1), knob("CS", 0.15)];
    let mut blend = Blend { code, is_sought, is_timing, bounds, shifts, strength, k };
    blend.settle(&scene.plane(frame, side * SAMPLES));

    let Geometry { width, height, margin, scale } = geometry;
    let mut pixels = vec![Color::WHITE; width * height];
    for (at, color) in scene.colors(frame, side * scale).enumerate() {
        let (x, y) = (at % (side * scale), at / (side * scale));
        pixels[(margin + y) * width + margin + x] = with_luma(color, blend.level(luma(color), x, y, scale));
    }
    Raster { width, height, pixels: Pixels::Direct(pixels) }
}

impl Blend<'_> {
    fn settle(&mut self, picture: &Plane) {
        let side = self.code.width();
        let by_module = |level: &dyn Fn(usize, usize) -> f32| {
            Plane::new(side, |x, y| {
                let samples = (0..SAMPLES * SAMPLES).map(|at| level(x * SAMPLES + at % SAMPLES, y * SAMPLES + at / SAMPLES));
                samples.sum::<f32>() / (SAMPLES * SAMPLES) as f32
            })
        };
        let wanted = by_module(&|x, y| picture.get(x, y));
        let (m, ms, mt) = (knob("M", 0.12), knob("MS", 0.25), knob("MT", 0.2));
        let (fb, fl) = (knob("FB", 0.5), knob("FL", 0.3));
        let tone = knob("TONE", 0.8);
        for _ in 0..ROUNDS {
            let shown = by_module(&|x, y| self.level(picture.get(x, y), x, y, SAMPLES));
            let (near, far) = (shown.surroundings(knob("SN", 1.8)), shown.surroundings(knob("SF", 4.5)));
            self.bounds = Plane::new(side, |x, y| {
                let at = y * side + x;
                let margin = (0.25 + 1.5 * self.strength) * if self.is_sought[at] { ms } else if self.is_timing[at] { mt } else { m };
                let (near, far) = (near.values[at], far.values[at]);
                if self.code.get(x, y) { near.min(far) - margin } else { near.max(far) + margin }.clamp(0.0, 1.0)
            });
            let lost = Plane::new(side, |x, y| 0.5 + tone * (wanted.get(x, y) - 0.5) - shown.get(x, y)).blur(&gaussian(knob("FS", 1.0), 3), 0.0);
            self.shifts = Plane::new(side, |x, y| (self.shifts.get(x, y) + fb * lost.get(x, y)).clamp(-fl, fl));
        }
    }

    /// The grey level at pixel (`x`, `y`), where the picture has `level`.
    fn level(&self, level: f32, x: usize, y: usize, scale: usize) -> f32 {
        let [across, down] = [x, y].map(|pixel| (pixel as f32 + 0.5) / scale as f32);
        let (column, row) = (x / scale, y / scale);
        let level = (level + self.shifts.sample(across, down)).clamp(0.0, 1.0);
        let (dx, dy) = (across - column as f32 - 0.5, down - row as f32 - 0.5);
        let is_dark = self.code.get(column, row);
        let push = |level: f32, bound: f32, share: f32| {
            level + share.clamp(0.0, 1.0) * if is_dark { (bound - level).min(0.0) } else { (bound - level).max(0.0) }
        };
        let at = row * self.code.width() + column;
        let [r, soft, cr, cm, cs] = self.k;
        let squircle = (dx.powi(4) + dy.powi(4)).sqrt().sqrt();
        let is_whole = self.is_sought[at] || self.is_timing[at];
        let body = if is_whole { 1.0 } else { (r + 0.2 * (self.strength - 0.5) - squircle) / soft + 0.5 };
        let level = push(level, self.bounds.values[at], body);
        // The centre also keeps to its side of middle grey, for readers with one threshold.
        let centre = if self.is_sought[at] { 1.0 } else { (cr - (dx * dx + dy * dy).sqrt()) / cs + 0.5 };
        let margin = 2.0 * cm * self.strength;
        push(level, if is_dark { 0.5 - margin } else { 0.5 + margin }, centre)
    }
}

/// Moves `color` toward black or white until it has `level`, which keeps its hue.
fn with_luma(color: [f32; 3], level: f32) -> Color {
    let old = luma(color);
    let [r, g, b] = color.map(|channel| {
        let new = if level < old { channel * level / old } else { 1.0 - (1.0 - channel) * (1.0 - level) / (1.0 - old).max(1e-6) };
        (255.0 * if old > 0.999 { level } else { new } + 0.5) as u8
    });
    Color::rgb(r, g, b)
}
