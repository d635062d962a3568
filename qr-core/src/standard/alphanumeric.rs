//! The characters of alphanumeric mode.

/// Table 5: the value of `byte` in alphanumeric mode, or 255. A digit's is its value in numeric mode too.
#[inline]
pub(crate) const fn alphanumeric_value(byte: u8) -> u8 {
    const SPAN: usize = (b'Z' - b' ' + 1) as usize;
    static FROM_SPACE: [u8; SPAN] = {
        let characters = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
        let mut values = [u8::MAX; SPAN];
        let mut value = 0;
        while value < characters.len() {
            values[(characters[value] - b' ') as usize] = value as u8;
            value += 1;
        }
        values
    };
    if let b' '..=b'Z' = byte { FROM_SPACE[(byte - b' ') as usize] } else { u8::MAX }
}
