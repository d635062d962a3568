//! A growable list for const code, which has no `Vec`.

/// Up to `CAPACITY` items. It exists only at compile time, where going past the capacity is a compile error.
#[derive(Clone, Copy, Debug)]
pub struct List<T, const CAPACITY: usize> {
    items: [T; CAPACITY],
    len: usize,
}

impl<T: Copy, const CAPACITY: usize> List<T, CAPACITY> {
    /// An empty list. `filler` is only used to initialise the array's unused elements.
    pub(super) const fn new(filler: T) -> Self {
        Self::filled(filler, 0)
    }

    /// A list of `len` copies of `item`.
    pub(super) const fn filled(item: T, len: usize) -> Self {
        Self { items: [item; CAPACITY], len }
    }

    pub(super) const fn push(&mut self, item: T) {
        self.items[self.len] = item;
        self.len += 1;
    }

    /// Adds `count` copies of `item`.
    pub(super) const fn repeat(&mut self, item: T, count: usize) {
        let end = self.len + count;
        while self.len < end {
            self.push(item);
        }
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

    /// Copies the items to an array. `LEN` must be the length of the list. The macro stores this array, because a
    /// reference to the list would put the unused capacity in the binary too.
    pub const fn as_array<const LEN: usize>(&self) -> [T; LEN] {
        *self.as_slice().first_chunk().expect("`LEN` is the length of the list")
    }
}
