//! How a topic of the options says which of them go together.

use crate::diagnostic::{Diagnostic, Error, Name};
use crate::format::{Ability, Format};

/// Each rule is whether it is broken, and the message if so. The first broken one makes the call wrong.
pub fn enforce<const N: usize>(rules: [(bool, &str); N]) -> Result<(), Error> {
    rules.into_iter().find(|(is_broken, _)| *is_broken).map_or(Ok(()), |(_, message)| Err(Error::usage(message)))
}

/// Warns of the options that do nothing in `format`. Each is its name, whether it was given, and what it needs.
pub fn ignored_options<const N: usize>(format: Format, options: [(&str, bool, Ability); N]) -> Vec<Diagnostic> {
    let ignored = options.into_iter().filter(|&(_, is_given, needs)| is_given && !format.has(needs));
    let message = |name| format!("{name} does nothing in this format; leave it out, or choose another format with -t");
    ignored.map(|(name, ..)| Diagnostic::new(Name::IgnoredOption, message(name))).collect()
}
