//! Check codewords (7.5.2): polynomial division in GF(256), eight coefficients to a word.

/// The most check codewords that any block has.
const MAX_DEGREE: usize = 30;
const WORDS: usize = MAX_DEGREE.div_ceil(8);

/// x^8 + x^4 + x^3 + x^2 + 1, without its top term.
const FIELD_POLYNOMIAL: u64 = 0x1D;

/// Coefficients, the highest power first, from the low byte of the first word up.
#[derive(Clone, Copy)]
pub(crate) struct Polynomial([u64; WORDS]);

impl Polynomial {
    pub const fn get(&self, index: usize) -> u8 {
        (self.0[index / 8] >> (index % 8 * 8)) as u8
    }
}

/// Multiplies each of the eight bytes by two.
const fn double(word: u64) -> u64 {
    let overflowing = word & 0x8080_8080_8080_8080;
    ((word ^ overflowing) << 1) ^ ((overflowing >> 7) * FIELD_POLYNOMIAL)
}

const fn multiply(mut a: u8, mut b: u8) -> u8 {
    let mut product = 0;
    while b > 0 {
        product ^= a * (b & 1);
        (a, b) = (double(a as u64) as u8, b >> 1);
    }
    product
}

/// Where the generator of `degree` starts in `GENERATORS`.
const fn generator_start(degree: usize) -> usize {
    degree * (degree - 1) / 2
}

/// (x - 1)(x - 2)(x - 4)... for each degree from 1 up, without the leading coefficient.
static GENERATORS: [u8; generator_start(MAX_DEGREE + 1)] = {
    let mut table = [0; generator_start(MAX_DEGREE + 1)];
    let mut generator = [0; MAX_DEGREE + 1];
    generator[0] = 1;
    let mut root = 1;
    let mut degree = 1;
    while degree <= MAX_DEGREE {
        let mut index = degree;
        while index > 0 {
            generator[index] ^= multiply(generator[index - 1], root);
            table[generator_start(degree) + index - 1] = generator[index];
            index -= 1;
        }
        root = multiply(root, 2);
        degree += 1;
    }
    table
};

/// A generator polynomial, ready to divide by.
pub(crate) struct Divisor {
    /// The generator times 1, 2, 4 ... 128. Any other multiple is a sum of these.
    multiples: [[u64; WORDS]; 8],
}

impl Divisor {
    pub const fn new(degree: usize) -> Self {
        let mut multiples = [[0; WORDS]; 8];
        let mut index = 0;
        while index < degree {
            multiples[0][index / 8] |=
                (GENERATORS[generator_start(degree) + index] as u64) << (index % 8 * 8);
            index += 1;
        }
        let mut index = WORDS;
        while index < 8 * WORDS {
            multiples[index / WORDS][index % WORDS] =
                double(multiples[index / WORDS - 1][index % WORDS]);
            index += 1;
        }
        Self { multiples }
    }

    /// The check codewords of one block.
    pub const fn remainder(&self, mut data: &[u8]) -> Polynomial {
        let [mut a, mut b, mut c, mut d] = [0u64; WORDS];
        while let [codeword, rest @ ..] = data {
            let factor = a as u8 ^ *codeword;
            (a, b, c, d) = (a >> 8 | b << 56, b >> 8 | c << 56, c >> 8 | d << 56, d >> 8);
            let mut bit = 0;
            while bit < 8 {
                let chosen = (-((factor >> bit & 1) as i64)) as u64;
                let [p, q, r, s] = self.multiples[bit];
                (a, b, c, d) = (a ^ p & chosen, b ^ q & chosen, c ^ r & chosen, d ^ s & chosen);
                bit += 1;
            }
            data = rest;
        }
        Polynomial([a, b, c, d])
    }
}
