//! Drawing a symbol: first as shapes, and from those as a vector image or as pixels. This module does not depend on any
//! file format.

pub(crate) mod raster;
pub(crate) mod rounded_rect;
pub(crate) mod shapes;
pub(crate) mod vector;
