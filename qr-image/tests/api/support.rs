use std::io::Cursor;

use const_qr::image::art::{Art, Artwork, Method, Picture};
use const_qr::image::{Canvas, Format};
use const_qr::{Encoder, Level};

pub const URL: &str = "https://example.com/a1b2c3";
pub const LEVEL_M: Encoder = Encoder::new(Level::M);

/// A decoded PNG file.
#[derive(PartialEq)]
pub struct Image {
    pub width: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Image {
    pub fn decode(file: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let to_rgba = |samples: &[u8]| match *samples {
            [grey, alpha] => [grey, grey, grey, alpha],
            [r, g, b, alpha] => [r, g, b, alpha],
            _ => panic!("every pixel has alpha"),
        };
        Self { width: info.width as usize, pixels: bytes.chunks(info.color_type.samples()).map(to_rgba).collect() }
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    pub fn centre(&self) -> [u8; 3] {
        let [r, g, b, _] = self.pixels[self.width / 2 * (self.width + 1)];
        [r, g, b]
    }

    pub fn grey(&self, x: usize, y: usize) -> u8 {
        let [r, g, b, _] = self.pixels[y * self.width + x].map(u32::from);
        ((77 * r + 150 * g + 29 * b) >> 8) as u8
    }

    #[track_caller]
    pub fn scan(&self) -> String {
        let mut image = rqrr::PreparedImage::prepare_from_greyscale(self.width, self.height(), |x, y| self.grey(x, y));
        image.detect_grids().iter().find_map(|grid| grid.decode().ok()).expect("no code was read").1
    }
}

/// A square PNG file. `pixel` gets an x and a y from 0 to 1, and returns as many samples as `color_type` has.
pub fn png_file(
    side: u32,
    color_type: png::ColorType,
    icc: Option<&[u8]>,
    pixel: &dyn Fn(f32, f32) -> Vec<u8>,
) -> Vec<u8> {
    let mut info = png::Info::with_size(side, side);
    (info.color_type, info.icc_profile) = (color_type, icc.map(Into::into));
    let position = |index: u32| (index as f32 + 0.5) / side as f32;
    let samples: Vec<u8> =
        (0..side * side).flat_map(|index| pixel(position(index % side), position(index / side))).collect();
    let mut file = Vec::new();
    png::Encoder::with_info(&mut file, info).unwrap().write_header().unwrap().write_image_data(&samples).unwrap();
    file
}

/// A grey picture with levels from 0 to 1.
pub fn grey_picture(level: &dyn Fn(f32, f32) -> f32) -> Picture {
    Picture::from_bytes(&png_file(123, png::ColorType::Grayscale, None, &|x, y| vec![(255.0 * level(x, y)) as u8]))
        .unwrap()
}

/// A small code with this file as its logo.
#[track_caller]
pub fn with_logo(file: impl AsRef<[u8]>, format: Format) -> Artwork {
    let picture = Picture::from_bytes(file.as_ref()).unwrap();
    let canvas = if format == Format::Svg { Canvas::new() } else { Canvas::new().scale(5) };
    Art::new(Method::Logo, &picture).canvas(canvas).render(LEVEL_M, "A", format).unwrap()
}

#[track_caller]
pub fn assert_near(found: [u8; 3], expected: [u8; 3]) {
    assert!(
        found.iter().zip(expected).all(|(found, expected)| found.abs_diff(expected) <= 6),
        "{found:?} is not {expected:?}"
    );
}
