//! Builds Huffman codes from the counts of symbols, with a limit on their length (RFC 1951, 3.2.2).

pub(super) const MAX_CODE_LEN: u8 = 15;

/// Finds the code length of each symbol whose count is not 0. There are at most `N` symbols.
pub(super) const fn assign_lengths<const N: usize>(counts: &[u32], limit: u8, lengths: &mut [u8]) {
    let mut symbols = [0; N];
    let used = sort_by_count(counts, &mut symbols);
    // If the tree is too deep, raise the counts of rare symbols. That makes the tree shallower, and the symbols stay
    // sorted by count.
    let mut min_weight = 1;
    while !try_lengths::<N>(counts, symbols.split_at(used).0, min_weight, limit, lengths) {
        min_weight *= 2;
    }
}

/// Lists the used symbols, the rarest first, and returns their number. If fewer than two are used, it adds unused
/// symbols until there are two, because some decoders refuse a code with only one symbol.
const fn sort_by_count(counts: &[u32], symbols: &mut [u16]) -> usize {
    let (mut used, mut symbol) = (0, counts.len());
    while symbol > 0 {
        symbol -= 1;
        let count = counts[symbol];
        if count > 0 || used + symbol < 2 {
            let mut place = used;
            while place > 0 && counts[symbols[place - 1] as usize] > count {
                symbols[place] = symbols[place - 1];
                place -= 1;
            }
            symbols[place] = symbol as u16;
            used += 1;
        }
    }
    used
}

/// Builds the Huffman tree in a single array, by the method of Moffat and Katajainen, and sets `lengths`.
/// Returns `false` if the tree is deeper than `limit`.
const fn try_lengths<const N: usize>(
    counts: &[u32],
    symbols: &[u16],
    min_weight: u32,
    limit: u8,
    lengths: &mut [u8],
) -> bool {
    // An inner node first holds its weight, later the index of its parent, and finally its depth.
    let mut nodes = [0; N];
    let (leaves, root) = (symbols.len(), symbols.len() - 2);
    let (mut next_leaf, mut next_node, mut children) = (0, 0, 0);
    while children < 2 * (root + 1) {
        let parent = children / 2;
        let count = if next_leaf < leaves { counts[symbols[next_leaf] as usize] } else { u32::MAX };
        let leaf_weight = if count < min_weight { min_weight } else { count };
        if next_node < parent && nodes[next_node] < leaf_weight {
            nodes[parent] += nodes[next_node];
            nodes[next_node] = parent as u32;
            next_node += 1;
        } else {
            nodes[parent] += leaf_weight;
            next_leaf += 1;
        }
        children += 1;
    }

    nodes[root] = 0;
    let mut node = root;
    while node > 0 {
        node -= 1;
        nodes[node] = nodes[nodes[node] as usize] + 1;
    }
    if nodes[0] >= limit as u32 {
        return false;
    }

    // Go down the tree one level at a time. Each place on a level that is not an inner node is a leaf, and goes to the
    // most common symbol that has no length yet.
    let (mut nodes_left, mut leaves_left, mut places, mut depth) = (root + 1, leaves, 1, 0);
    while places > 0 {
        let mut inner = 0;
        while nodes_left > 0 && nodes[nodes_left - 1] == depth as u32 {
            nodes_left -= 1;
            inner += 1;
        }
        while places > inner {
            leaves_left -= 1;
            lengths[symbols[leaves_left] as usize] = depth;
            places -= 1;
        }
        (places, depth) = (2 * inner, depth + 1);
    }
    true
}

/// Computes the canonical codes from their lengths. They are stored reversed, because deflate sends a code's
/// top bit first, and `BitWriter` sends the lowest first.
pub(super) const fn assign_codes(lengths: &[u8], codes: &mut [u16]) {
    // `next[length]` becomes the next unused code of that length, padded on the right to 15 bits. With that padding,
    // the codes of each length start exactly where the shorter codes end, so a running sum gives the starts.
    let mut next = [0u16; MAX_CODE_LEN as usize + 2];
    let (len, mut symbol) = (lengths.len(), 0);
    while symbol < len {
        let length = lengths[symbol] as usize;
        if length > 0 {
            next[length + 1] += 1 << (MAX_CODE_LEN as usize - length);
        }
        symbol += 1;
    }
    let mut length = 1;
    while length < MAX_CODE_LEN as usize {
        next[length + 1] += next[length];
        length += 1;
    }
    symbol = 0;
    while symbol < len {
        let length = lengths[symbol] as usize;
        if length > 0 {
            codes[symbol] = (next[length] << 1).reverse_bits();
            next[length] += 1 << (MAX_CODE_LEN as usize - length);
        }
        symbol += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lengths<const N: usize>(counts: [u32; N], limit: u8) -> [u8; N] {
        let mut lengths = [0; N];
        assign_lengths::<N>(&counts, limit, &mut lengths);
        lengths
    }

    #[test]
    fn common_symbols_get_short_codes() {
        assert_eq!(lengths([45, 13, 0, 12, 16, 9, 5], 15), [1, 3, 0, 3, 3, 4, 4]);
        assert_eq!(lengths([0, 0, 7], 15), [1, 0, 1]);
        assert_eq!(lengths([7, 0, 0], 15), [1, 1, 0]);
        assert_eq!(lengths([0, 0, 0], 15), [1, 1, 0]);
    }

    #[test]
    fn a_deep_tree_is_cut_to_the_limit_and_stays_complete() {
        let counts: [u32; 20] = core::array::from_fn(|symbol| 1 << symbol);
        for limit in [5, 7, MAX_CODE_LEN] {
            let lengths = lengths(counts, limit);
            assert_eq!(lengths.iter().map(|length| 1u32 << (limit - length)).sum::<u32>(), 1 << limit);
            assert!(lengths.is_sorted_by(|rarer, commoner| rarer >= commoner) && lengths[19] < lengths[0]);
        }
    }

    #[test]
    fn codes_rise_with_length_and_then_with_symbol() {
        let mut codes = [0; 5];
        assign_codes(&[3, 1, 0, 3, 2], &mut codes);
        assert_eq!(codes, [0b011, 0b0, 0, 0b111, 0b01]);
    }
}
