//! Reads grey images from standard input, and prints one line for each: the data that quirc found, in hex.
//! An image is its width and height, as little-endian `u32`s, followed by one byte per pixel.

use std::io::{self, Read};

fn main() -> io::Result<()> {
    let (mut input, mut header) = (io::stdin().lock(), [[0; 4]; 2]);
    while input.read_exact(header.as_flattened_mut()).is_ok() {
        let [width, height] = header.map(|side| u32::from_le_bytes(side) as usize);
        let mut pixels = vec![0; width * height];
        input.read_exact(&mut pixels)?;
        let found = quircs::Quirc::default().identify(width, height, &pixels).find_map(|code| code.ok()?.decode().ok());
        println!(
            "{}",
            found.iter().flat_map(|data| &data.payload).map(|byte| format!("{byte:02x}")).collect::<String>()
        );
    }
    Ok(())
}
