//! Tests of the public API. Images are read with rqrr, since the crate itself checks art with rxing.

mod art;
mod canvas;
mod color_profiles;
mod labels;
mod support;
mod svg_pictures;
