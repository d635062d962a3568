//! The payload builders.
