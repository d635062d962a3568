use const_qr::qr;
use const_qr::render::{DrawError, Graphic};
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// A 128x64 display that takes only filled rectangles.
#[derive(Default)]
struct Recorder(Vec<(Rectangle, Rgb565)>);

impl OriginDimensions for Recorder {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

impl DrawTarget for Recorder {
    type Color = Rgb565;
    type Error = &'static str;

    fn draw_iter<I>(&mut self, _: I) -> Result<(), Self::Error> {
        Err("single pixels")
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb565) -> Result<(), Self::Error> {
        self.0.push((*area, color));
        Ok(())
    }
}

#[test]
fn it_fills_runs_that_equal_the_matrix() {
    for code in [qr!("HELLO WORLD"), qr!("1", rmqr), qr!("1", L, micro)] {
        let mut display = Recorder::default();
        let graphic = Graphic::new(code, Rgb565::BLUE, Rgb565::WHITE).position(Point::new(9, 5)).scale(2).quiet_zone(3);
        graphic.draw(&mut display).unwrap();
        for point in display.bounding_box().points() {
            let (x, y) = ((point.x - 9).div_euclid(2), (point.y - 5).div_euclid(2));
            let is_inside = (0..code.width() as i32 + 6).contains(&x) && (0..code.height() as i32 + 6).contains(&y);
            let color = if code.get((x - 3) as usize, (y - 3) as usize) { Rgb565::BLUE } else { Rgb565::WHITE };
            let drawn = display.0.iter().rfind(|(area, _)| area.contains(point)).map(|(_, color)| *color);
            assert_eq!(drawn, is_inside.then_some(color), "{point}");
        }
        let runs = code.rows().map(|row| Vec::from_iter(row).split(|dark| !dark).filter(|run| !run.is_empty()).count());
        assert_eq!(display.0.len(), 1 + runs.sum::<usize>());
    }
}

#[test]
fn a_code_off_the_screen_draws_nothing() {
    let mut display = Recorder::default();
    let graphic = |code| Graphic::new(code, Rgb565::BLACK, Rgb565::WHITE);
    let error = graphic(qr!("A", version = 10)).scale(2).draw(&mut display).unwrap_err();
    assert!(error.to_string().starts_with("screen too small: 130x130 pixels needed, 128x64 available"));
    for (x, y) in [(100, 0), (0, 36), (-1, 0), (0, -1), (i32::MAX, i32::MAX), (i32::MIN, 0)] {
        assert!(matches!(graphic(qr!("A")).position(Point::new(x, y)).draw(&mut display), Err(DrawError::Fit(_))));
    }
    assert!(graphic(qr!("A")).scale(0).draw(&mut display).is_err());
    assert!(display.0.is_empty());
    assert!(graphic(qr!("A")).position(Point::new(99, 35)).draw(&mut display).is_ok());
    assert!(graphic(qr!("A")).position(Point::new(-9, -9)).draw(&mut display.translated(Point::new(9, 9))).is_ok());
}
