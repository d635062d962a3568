//! Mask penalties (7.8.3.1). `rules.rs` states them, and `fast.rs` and `compact.rs` feed it the symbol.

/// `for index in 0..end`, which const code lacks.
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

// Const code cannot be generic over a number type, so these files are compiled once for each.
#[path = "."]
mod narrow {
    type Word = u32;
    mod bit_counter;
    pub(super) mod lanes;
    pub(super) mod rules;
}

#[path = "."]
#[expect(clippy::duplicate_mod, reason = "the same logic on another word")]
mod wide {
    type Word = u64;
    mod bit_counter;
    pub(super) mod lanes;
    mod rules;
}
