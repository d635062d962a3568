//! A growable list for const code, which has no `Vec`.

/// Up to `CAPACITY` items. It exists only at compile time, where going past the capacity is a compile error.
#[derive(Debug)]
pub struct List<T, const CAPACITY: usize> {
    items: [T; CAPACITY],
    len: usize,
}

impl<T: Copy, const CAPACITY: usize> List<T, CAPACITY> {
    /// An empty list. `filler` stands in the unused places.
    pub(super) const fn new(filler: T) -> Self {
        Self { items: [filler; CAPACITY], len: 0 }
    }

    pub(super) const fn push(&mut self, item: T) {
        self.items[self.len] = item;
        self.len += 1;
    }

    pub const fn as_slice(&self) -> &[T] {
        self.items.split_at(self.len).0
    }

    pub(super) const fn as_mut_slice(&mut self) -> &mut [T] {
        self.items.split_at_mut(self.len).0
    }

    pub const fn len(&self) -> usize {
        self.len
    }

    /// Copies the `LEN` items to an array. A reference to the list itself would put its whole capacity in the binary.
    pub const fn to_array<const LEN: usize>(&self) -> [T; LEN] {
        *self.as_slice().first_chunk().expect("`LEN` is the length of the list")
    }
}
