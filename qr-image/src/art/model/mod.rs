//! Models of how a person sees an image, and of how a reader does. The methods optimise against both.

pub(super) mod perceptual_error;
pub(super) mod plane;
pub(super) mod reader_model;
