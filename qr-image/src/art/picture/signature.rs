//! Tells from the first bytes of a file what it may be, and so how much of it to read.

const MAX_BITMAP_BYTES: u64 = 500_000_000;
pub(super) const MAX_SVG_BYTES: u64 = 20_000_000;

pub(super) const GZIP_SIGNATURE: &[u8] = b"\x1F\x8B";

/// The size limit for a file that begins with `start`, or `None` if it is not a picture.
pub(super) fn max_bytes(start: &[u8]) -> Option<u64> {
    match image::guess_format(start) {
        Ok(_) => Some(MAX_BITMAP_BYTES),
        Err(_) => may_be_svg(start).then_some(MAX_SVG_BYTES),
    }
}

/// Whether a file that begins with `start` is gzipped, or is markup in UTF-8 or UTF-16.
pub(super) fn may_be_svg(start: &[u8]) -> bool {
    // Besides white space, this skips any byte-order mark and the zero bytes of UTF-16.
    let is_skipped = |byte: &&u8| byte.is_ascii_whitespace() || [0, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF].contains(byte);
    start.starts_with(GZIP_SIGNATURE) || start.iter().find(|byte| !is_skipped(byte)) == Some(&b'<')
}
