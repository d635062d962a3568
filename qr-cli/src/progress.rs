//! Progress bars.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::builder::WithOption;

/// A progress bar on standard error. It shows only in a terminal, and disappears when it is dropped.
pub fn progress_bar(label: &'static str, count: usize, is_visible: bool) -> ProgressBar {
    let bar = if is_visible { ProgressBar::new(count as u64) } else { ProgressBar::hidden() };
    let style = ProgressStyle::with_template("{prefix:8} {wide_bar} {pos} of {len}, {eta} left");
    bar.with(style.ok(), ProgressBar::with_style).with_prefix(label).with_finish(ProgressFinish::AndClear)
}
