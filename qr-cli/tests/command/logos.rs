//! Logos.
