//! Divides a label between the code and the captions, and chooses the size of the type.

use super::error::Error;
use super::frame::{Footprint, Frame, too_few_dots};
use super::size::Size;
use super::survey::Survey;
use super::text::block::{Block, Room};
use super::text::font::Font;
use super::text::shape::{LINE_HEIGHT, Line};
use super::unit::Unit;

/// The quiet zone stays this far inside the label, for a printer that feeds a little off.
const SAFETY_MARGIN_MM: f32 = 1.0;
/// Text stays further from the sides, so that it is not on the very edge of such a label.
const TEXT_MARGIN_MM: f32 = 1.5;
const MIN_TYPE_POINTS: f32 = 6.0;
/// With fewer pixels to the em, letters run together.
const MIN_TYPE_PIXELS: f32 = 10.0;
/// A long line shrinks to this share of the largest type before it wraps.
const WRAP_SHARE: f32 = 0.6;
/// A label is wide if its width, measured in widths of a code of its full height, is at least this.
const WIDE_LABEL: f32 = 1.5;
/// To make room for the usual captions, the code gives up at most half of its side, and keeps modules that a phone can
/// read.
const MIN_CODE_PERCENT: u8 = 50;
const MIN_SHRUNK_MODULE_MM: f32 = 0.22;
/// Below this share of its side, the code shrinks only if the captions would not fit at all.
const FAIR_CODE_SHARE: f32 = 0.7;
/// Beside the code, a line of up to this many ems need not wrap, and a word of up to this many need not be split.
const UNWRAPPED_EMS: f32 = 7.0;
const UNSPLIT_EMS: f32 = 16.0;

/// Chooses the frames of a run.
pub(super) struct Planner<'a> {
    pub font: &'a Font,
    pub survey: &'a Survey,
    pub unit: Unit,
    pub code: Footprint,
}

impl Planner<'_> {
    /// The frame for a label of a given size.
    pub fn label(&self, size: Size) -> Result<Frame, Error> {
        let (sides, margin) = (size.mm.map(|side| self.unit.of_mm(side)), self.margin(SAFETY_MARGIN_MM));
        let inner = sides.map(|side| side - 2.0 * margin);
        let largest = self.code.module_in(inner, self.unit);
        if largest <= 0.0 {
            return Err(too_few_dots(self.unit));
        }
        let least = MIN_SHRUNK_MODULE_MM * self.unit.per_mm();
        let shrunk = (MIN_CODE_PERCENT..100).rev().map(|percent| self.unit.floor(largest * f32::from(percent) / 100.0));
        let mut modules: Vec<_> = std::iter::once(largest).chain(shrunk.filter(|&module| module >= least)).collect();
        modules.dedup();
        let smallest = modules[modules.len() - 1];
        if self.survey.samples.is_empty() {
            return Ok(self.below(sides, largest, 0.0));
        }

        let beside = || {
            modules.iter().find_map(|&module| {
                let frame = self.beside(sides, module);
                let is_fair = frame.room.width >= self.fair_width(&frame.room) || module == smallest;
                (is_fair && self.fits(&frame.room)).then_some(frame)
            })
        };
        let band = self.band(self.below(sides, largest, 0.0).room, inner[1]);
        let below = || {
            modules.iter().find_map(|&module| {
                let frame = self.below(sides, module, band);
                let is_fair = frame.room.height >= band || module <= smallest.max(FAIR_CODE_SHARE * largest);
                (is_fair && self.fits(&frame.room)).then_some(frame)
            })
        };
        let is_wide = sides[0] / sides[1] >= WIDE_LABEL * self.code.size[0] / self.code.size[1];
        let best = if is_wide { beside().or_else(below) } else { below().or_else(beside) };
        // If nothing holds all the usual rows, the roomiest frame lets the fewest fail.
        let roomiest = || if is_wide { self.beside(sides, smallest) } else { self.below(sides, smallest, band) };
        let frame = best.unwrap_or_else(roomiest);
        Ok(Frame { room: self.with_one_type_size(frame.room), ..frame })
    }

    /// The frame for captions below an image of `code_size`, in which a module has the side `module`. Its height is
    /// that of the image alone, until [`Frame::grow`] adds the captions.
    pub fn image(&self, code_size: [f32; 2], module: f32) -> Frame {
        let [width, height] = code_size;
        let margin = self.unit.floor(width / 20.0);
        let mut room = self.room([width - 2.0 * margin, width], width / 11.0, true);
        room.min_size = room.round_down(width / 30.0);
        let text_corner = [margin, height + self.gap(module)];
        let room = self.with_one_type_size(room);
        Frame {
            unit: self.unit,
            size: code_size,
            code_corner: [0.0; 2],
            code_size,
            text_corner,
            room,
            is_beside: false,
        }
    }

    fn beside(&self, size: [f32; 2], module: f32) -> Frame {
        let (margin, code_size) = (self.margin(SAFETY_MARGIN_MM), self.code.size.map(|side| side * module));
        let code_corner = [margin, self.unit.floor((size[1] - code_size[1]) / 2.0)];
        let text_corner = [margin + code_size[0] + self.gap(module), margin];
        let right_margin = self.margin(TEXT_MARGIN_MM).max(size[1] / 16.0);
        let space = [size[0] - right_margin - text_corner[0], size[1] - 2.0 * margin];
        let room = self.room(space, self.unit.of_points(MIN_TYPE_POINTS) + size[1] / 12.0, false);
        Frame { unit: self.unit, size, code_corner, code_size, text_corner, room, is_beside: true }
    }

    /// The code and a `band` of captions below it are centred together.
    fn below(&self, size: [f32; 2], module: f32, band: f32) -> Frame {
        let (margin, code_size) = (self.margin(SAFETY_MARGIN_MM), self.code.size.map(|side| side * module));
        let bottom_margin = self.margin(TEXT_MARGIN_MM).max(size[1] / 18.0);
        let text_height = if band > 0.0 { self.gap(module) + band + bottom_margin - margin } else { 0.0 };
        let top = ((size[1] - code_size[1] - text_height) / 2.0).max(margin);
        let code_corner = [(size[0] - code_size[0]) / 2.0, top].map(|length| self.unit.floor(length));
        let text_margin = self.margin(TEXT_MARGIN_MM).max(size[0] / 20.0);
        let text_corner = [text_margin, code_corner[1] + code_size[1] + self.gap(module)];
        let space = [size[0] - 2.0 * text_margin, size[1] - bottom_margin - text_corner[1]];
        let room = self.room(space, self.unit.of_points(3.0) + size[0].min(size[1]) / 16.0, true);
        Frame { unit: self.unit, size, code_corner, code_size, text_corner, room, is_beside: false }
    }

    fn room(&self, [width, height]: [f32; 2], largest_type: f32, is_centred: bool) -> Room {
        let least = self.unit.of_points(MIN_TYPE_POINTS);
        // Glyphs are fitted to whole pixels.
        let (min_size, size_step) =
            if self.unit.is_whole() { (least.ceil().max(MIN_TYPE_PIXELS), 1.0) } else { (least, 0.25) };
        let room = Room { width, height, type_size: 0.0, wrap_size: 0.0, min_size, size_step, is_centred };
        Room { type_size: room.round_down(largest_type), wrap_size: room.round_down(WRAP_SHARE * largest_type), ..room }
    }

    /// The height that the usual captions would like below the code. Where it costs little, this includes a spare line
    /// of the smallest type, for an unusually long caption to wrap into.
    fn band(&self, room: Room, label_height: f32) -> f32 {
        let room = self.with_one_type_size(Room { height: label_height, ..room });
        let blocks = self.survey.samples.iter().filter_map(|lines| room.fit(self.font, lines).ok());
        let band = |block: Block| {
            let with_spare_line = (block.lines.len() + 1) as f32 * LINE_HEIGHT * room.min_size;
            if with_spare_line - block.height < label_height / 12.0 {
                block.height.max(with_spare_line)
            } else {
                block.height
            }
        };
        blocks.map(band).fold(0.0, f32::max)
    }

    /// The least width in which the usual captions read well.
    fn fair_width(&self, room: &Room) -> f32 {
        let Survey { widest_line, widest_word, .. } = self.survey;
        (widest_line.min(UNWRAPPED_EMS) * room.wrap_size).max(widest_word.min(UNSPLIT_EMS) * room.min_size)
    }

    fn fits(&self, room: &Room) -> bool {
        let smallest = Room { type_size: room.min_size, wrap_size: room.min_size, ..*room };
        self.survey.samples.iter().all(|lines| smallest.fit(self.font, lines).is_ok())
    }

    /// Lowers the size of the type until no usual row has to shrink a line, so that they all look alike.
    fn with_one_type_size(&self, mut room: Room) -> Room {
        let shrinks = |room: &Room, lines: &[Line]| {
            room.fit(self.font, lines).is_ok_and(|block| block.lines.iter().any(|line| line.size < room.type_size))
        };
        room.type_size = room.type_size.min(room.round_down(room.width / self.survey.widest_line).max(room.wrap_size));
        while self.survey.samples.iter().any(|lines| shrinks(&room, lines)) {
            room.type_size = room.round_down((room.type_size * 0.98).min(room.type_size - room.size_step));
            room.wrap_size = room.wrap_size.min(room.type_size);
        }
        room
    }

    /// A margin of at least `millimetres`, give or take a tenth of a dot.
    fn margin(&self, millimetres: f32) -> f32 {
        let length = millimetres * self.unit.per_mm();
        if self.unit.is_whole() { (length - 0.1).ceil() } else { length }
    }

    /// The space between the code's box and the text. It includes a dot for glyphs that grow when fitted to pixels.
    fn gap(&self, module: f32) -> f32 {
        self.code.shortfall * module + if self.unit.is_whole() { 1.0 } else { 0.0 }
    }
}
