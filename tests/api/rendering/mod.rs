//! PNG files, data URIs and pixels.
