//! Sharing the rows out among the cores.

use std::num::NonZero;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use super::recipe::Job;
use crate::failure::Failure;

pub fn count() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
}

/// Runs `work` once on each core. Its iterator hands out the next job, and ends early once any core has failed.
pub fn share(
    jobs: impl Iterator<Item = Result<Job, Failure>> + Send,
    work: impl Fn(&mut dyn Iterator<Item = Result<Job, Failure>>) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let (jobs, has_failed) = (Mutex::new(jobs.fuse()), AtomicBool::new(false));
    let next = || if has_failed.load(Ordering::Relaxed) { None } else { jobs.lock().ok()?.next() };
    let worker = || work(&mut std::iter::from_fn(next)).inspect_err(|_| has_failed.store(true, Ordering::Relaxed));
    thread::scope(|scope| {
        // If the system has no more threads to give, those that run do the work.
        let others: Vec<_> = (1..count()).flat_map(|_| thread::Builder::new().spawn_scoped(scope, worker)).collect();
        let own = worker();
        others.into_iter().map(|other| other.join().expect("a worker does not panic")).fold(own, Result::and)
    })
}
