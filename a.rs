#![no_std]
#![allow(warnings)]
use const_qr::{*,__private::template::*};const D: Draft<8> = match Draft::new(Encoder::new(Level::M), &[Piece::Fixed("https://example.com/device/setup?id="), Piece::Field{format:Format::LowerHex,width:8}]) {Ok(d)=>d,_=>panic!()};const S:[u32;8]=score_masks(&D,0);const U:[u32;8]=score_masks(&D,1);