//! The buffer that the fast encoder tries first. Most text is short, and clearing and copying buffers for version 40
//! would take much of its encoding time.

use crate::input::data::Data;
use crate::types::tuning::{FAST, SMALL_VERSIONS};
use crate::types::version::buffer_len;

pub(crate) const LEN: usize = buffer_len(SMALL_VERSIONS);

/// Whether to try this buffer before one of `N` bytes.
#[inline(always)]
pub(crate) const fn suits<const N: usize>(data: Data<'_>) -> bool {
    FAST && N > LEN && matches!(data, Data::Text(text) if text.len() <= LEN / 4)
}

/// The same modules, followed by zeros.
///
/// The compiler builds the result in its final place only if this function is not inlined and never borrows the array.
/// Otherwise it copies all `N` bytes once more.
#[inline(never)]
pub(crate) const fn pad<const N: usize>(modules: &[u8; LEN]) -> [u8; N] {
    let mut padded = [0; N];
    let mut at = 0;
    while at < LEN && at < N {
        padded[at] = modules[at];
        at += 1;
    }
    padded
}
