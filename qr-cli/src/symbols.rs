//! The symbols of one input: one, or the parts of a split.

use const_qr::stages::{Data, Plan};
use const_qr::{Encoder, Error, Parts, QrBuf, Version};

pub const MAX_SYMBOLS: usize = 16;

pub enum Symbols<'a> {
    One(Encoder, Data<'a>),
    Parts(Parts<'a>),
}

impl<'a> Symbols<'a> {
    pub fn new(encoder: Encoder, data: Data<'a>, split: bool) -> Result<Self, Error> {
        match data {
            Data::Text(text) if split => encoder.split(text).map(Self::Parts),
            Data::Bytes(bytes) if split => encoder.split_bytes(bytes).map(Self::Parts),
            _ => Ok(Self::One(encoder, data)),
        }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::One(..) => 1,
            Self::Parts(parts) => parts.count(),
        }
    }

    /// The parts of a split share one.
    pub fn version(&self) -> Result<Version, Error> {
        let fit = match self {
            Self::One(encoder, Data::Text(text)) => encoder.measure(text),
            Self::One(encoder, Data::Bytes(bytes)) => encoder.measure_bytes(bytes),
            Self::One(..) => unreachable!("the input is text or bytes"),
            Self::Parts(parts) => parts.measure(0),
        };
        fit.map(|fit| fit.version())
    }

    pub fn encode(&self, index: usize) -> Result<QrBuf, Error> {
        match self {
            Self::One(encoder, Data::Text(text)) => encoder.encode(text),
            Self::One(encoder, Data::Bytes(bytes)) => encoder.encode_bytes(bytes),
            Self::One(..) => unreachable!("the input is text or bytes"),
            Self::Parts(parts) => parts.encode(index),
        }
    }

    pub fn plan(&self, index: usize, scratch: &'a mut [u8]) -> Result<Plan<'a>, Error> {
        match self {
            Self::One(encoder, data) => encoder.plan(*data, scratch),
            Self::Parts(parts) => parts.plan(index, scratch),
        }
    }
}
