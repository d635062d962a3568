//! Finds the rows that repeat a value of an earlier row, in little memory.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

/// The line on which each value first appeared.
///
/// It keeps a 64-bit hash in place of the value, in 12 bytes with the line. The hash has a random key. Among a million
/// values, the chance that any two are confused is one in 37 million, and a second run does not confuse them again.
#[derive(Default)]
pub struct FirstLines(HashMap<[u8; 8], u32>);

impl FirstLines {
    /// A table that grows holds its old and its new memory at once. Reserving all of it avoids that peak.
    pub fn with_capacity(rows: usize) -> Self {
        Self(HashMap::with_capacity(rows))
    }

    /// Returns the earlier line that has `value`, or else remembers this one.
    pub fn add(&mut self, value: impl Hash, line: u64) -> Option<u32> {
        let (key, len) = (self.key(value), self.0.len());
        let first = *self.0.entry(key).or_insert(u32::try_from(line).unwrap_or(u32::MAX));
        (self.0.len() == len).then_some(first)
    }

    pub fn contains(&self, value: impl Hash) -> bool {
        self.0.contains_key(&self.key(value))
    }

    fn key(&self, value: impl Hash) -> [u8; 8] {
        self.0.hasher().hash_one(value).to_ne_bytes()
    }
}
