//! Scores each mask with penalties for shapes that would confuse a reader (7.8.3.1).
//!
//! `rules.rs` states the rules. `fast.rs` and `compact.rs` are two ways to run them over a symbol.

/// Replaces `for index in 0..end`, which a `const fn` cannot use.
macro_rules! each {
    ($index:ident in $end:expr => $body:expr) => {{
        let mut $index = 0;
        while $index < $end {
            $body;
            $index += 1;
        }
    }};
}

pub(crate) mod compact;
pub(crate) mod fast;
pub(crate) mod penalty;

// Const code cannot be generic over a number type, so these files are compiled twice: with `u32` as `narrow`,
// and with `u64` as `wide`.
#[path = "."]
mod narrow {
    type Word = u32;
    mod bit_counter;
    pub(super) mod lanes;
    pub(super) mod rules;
}

#[path = "."]
#[expect(clippy::duplicate_mod, reason = "the same code for a second word size")]
mod wide {
    type Word = u64;
    mod bit_counter;
    pub(super) mod lanes;
    mod rules;
}
