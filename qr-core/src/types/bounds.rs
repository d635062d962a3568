//! Slice access that keeps Rust's panic code out of firmware, where it would waste flash.
//!
//! The encoder's indices are always in range, but the optimiser cannot prove it, so plain indexing would pull
//! the panic code into the binary. In a release build of the compact encoder (see `tuning.rs`), these helpers
//! never panic: a read out of range gives zero, and a write out of range does nothing. In every other build
//! they panic as usual, so tests still find a wrong index.
//!
//! `load!` and `store!` are macros because every function call slows const evaluation.

use super::tuning::FAST;

/// Whether an index out of range panics.
pub(crate) const PANICS: bool = FAST || cfg!(debug_assertions);

/// Reads `slice[index]`.
macro_rules! load {
    ($($slice:ident).+[$index:expr]) => {
        if $crate::types::bounds::PANICS || $index < $($slice).+.len() { $($slice).+[$index] } else { 0 }
    };
}

/// Performs `slice[index] = value`, or the same with another assignment operator such as `^=`.
macro_rules! store {
    ($($slice:ident).+[$index:expr] $assign:tt $value:expr) => {
        if $crate::types::bounds::PANICS || $index < $($slice).+.len() {
            $($slice).+[$index] $assign $value
        }
    };
}

pub(crate) use {load, store};

/// Like `slice::split_at`.
#[inline(always)]
pub(crate) const fn split<T>(items: &[T], mid: usize) -> (&[T], &[T]) {
    items.split_at(if PANICS || mid < items.len() { mid } else { items.len() })
}

/// Like `slice::split_at_mut`.
#[inline(always)]
pub(crate) const fn split_mut<T>(items: &mut [T], mid: usize) -> (&mut [T], &mut [T]) {
    items.split_at_mut(if PANICS || mid < items.len() { mid } else { items.len() })
}

/// Like `dividend / divisor`.
#[inline(always)]
pub(crate) const fn divide(dividend: u32, divisor: u32) -> u32 {
    if PANICS || divisor != 0 { dividend / divisor } else { 0 }
}
