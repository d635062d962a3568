//! Models of how a person sees an image, and of how a QR reader does. The art methods use them to make an image that
//! both resembles the picture and scans.

pub(super) mod perceptual_error;
pub(super) mod plane;
pub(super) mod reader_model;
