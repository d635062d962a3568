//! How every benchmark is timed.
//!
//! The crates take turns on the same texts. Each crate's fastest round is reported, since noise only adds time.

use std::hint::black_box;

const ROUNDS: usize = 9;
const MIN_ROUND_MICROSECONDS: f64 = 20_000.0;

/// A function that makes some output from text, and returns the output's size.
pub type Job = fn(&str) -> usize;

/// Returns the microseconds that each job takes for one text. `clock` gives the time in microseconds.
pub fn best_times(jobs: &[Job], texts: &[String], clock: impl Fn() -> f64) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; jobs.len()];
    for _ in 0..ROUNDS {
        for (best, job) in best.iter_mut().zip(jobs) {
            let (start, mut calls) = (clock(), 0);
            while calls == 0 || clock() - start < MIN_ROUND_MICROSECONDS {
                texts.iter().for_each(|text| _ = black_box(job(black_box(text))));
                calls += texts.len();
            }
            *best = best.min((clock() - start) / calls as f64);
        }
    }
    best
}
