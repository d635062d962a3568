//! Typesetting: from the text of captions to glyphs with positions. It does not depend on any file format.

pub(super) mod outline;

pub(super) mod font;

pub(super) mod shape;

pub(super) mod wrap;

pub(super) mod block;
