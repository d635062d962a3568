//! The method of every benchmark.
//!
//! The contestants take turns on the same texts, and each one's best round counts, since noise only
//! ever adds time.

use std::hint::black_box;

const ROUNDS: usize = 9;
const SHORTEST_ROUND_MICROSECONDS: f64 = 20_000.0;

/// From text to some output, whose size it returns.
pub type Job = fn(&str) -> usize;

/// The microseconds that each job takes for one text, by a `clock` in microseconds.
pub fn race(jobs: &[Job], texts: &[String], clock: impl Fn() -> f64) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; jobs.len()];
    for _ in 0..ROUNDS {
        for (best, job) in best.iter_mut().zip(jobs) {
            let (start, mut calls) = (clock(), 0);
            while calls == 0 || clock() - start < SHORTEST_ROUND_MICROSECONDS {
                texts.iter().for_each(|text| _ = black_box(job(black_box(text))));
                calls += texts.len();
            }
            *best = best.min((clock() - start) / calls as f64);
        }
    }
    best
}
