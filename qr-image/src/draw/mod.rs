//! Drawing a symbol: first as shapes, and from those as a vector image or as pixels. No file format is known here.

pub(crate) mod raster;
pub(crate) mod rounded_rect;
pub(crate) mod shapes;
pub(crate) mod vector;
