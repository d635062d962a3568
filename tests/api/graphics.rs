use const_qr::render::{Bitmap, CenteredGraphic, DrawError, Graphic, Packing};
use const_qr::{Error, Qr, qr};
use embedded_graphics::image::Image;
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// A 128x64 display that takes only filled rectangles.
#[derive(Default)]
struct Recorder(Vec<(Rectangle, Rgb565)>);

impl Recorder {
    fn color(&self, point: Point) -> Option<Rgb565> {
        self.0.iter().rfind(|(area, _)| area.contains(point)).map(|(_, color)| *color)
    }
}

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
            assert_eq!(display.color(point), is_inside.then_some(color), "{point}");
        }
        let runs = code.rows().map(|row| Vec::from_iter(row).split(|dark| !dark).filter(|run| !run.is_empty()).count());
        assert_eq!(display.0.len(), 1 + runs.sum::<usize>());
    }
}

#[test]
fn fit_takes_the_largest_whole_scale() {
    let graphic = Graphic::new(qr!("A"), Rgb565::BLACK, Rgb565::WHITE).fit(128, 64);
    assert_eq!(graphic.bounding_box().size, Size::new(58, 58));
    assert_eq!(graphic.quiet_zone(0).bounding_box().size, Size::new(63, 63));
    let mut display = Recorder::default();
    assert!(matches!(graphic.fit(28, 64).clip(true).draw(&mut display), Err(DrawError::Fit(_))));
    assert!(display.0.is_empty() && graphic.draw(&mut display).is_ok());
}

#[test]
fn a_narrower_quiet_zone_buys_a_larger_scale() {
    let graphic = Graphic::new(qr!("A", version = 2), Rgb565::BLACK, Rgb565::WHITE).min_quiet_zone(2);
    let mut display = Recorder::default();
    graphic.fit(128, 64).draw(&mut display).unwrap();
    let rectangle = |x, y, width, height| Rectangle::new(Point::new(x, y), Size::new(width, height));
    assert_eq!([display.0[0].0, display.0[1].0], [rectangle(0, 0, 62, 62), rectangle(6, 6, 14, 2)]);
    for graphic in [graphic, graphic.scale(2)] {
        assert_eq!(graphic.centered_in(display.bounding_box()).unwrap().bounding_box(), rectangle(33, 1, 62, 62));
    }
}

#[test]
fn a_finished_bitmap_is_an_image_in_any_packing() {
    let code = qr!("1", rmqr);
    for packing in [Packing::RowsMsbFirst, Packing::RowsLsbFirst, Packing::Pages] {
        let mut buffer = [0; 99];
        let pixels = Bitmap::new(code).quiet_zone(0).packing(packing).write(&mut buffer).unwrap();
        let part = Rectangle::new(Point::new(3, 2), Size::new(9, 5));
        let (mut whole_display, mut part_display) = (MockDisplay::new(), MockDisplay::new());
        Image::new(&pixels, Point::new(1, 4)).draw(&mut whole_display).unwrap();
        Image::new(&pixels.sub_image(&part), Point::zero()).draw(&mut part_display).unwrap();
        assert_eq!(part_display.affected_area().size, part.size);
        for point in whole_display.affected_area().points().map(|point| point - Point::new(1, 4)) {
            let color = Some(BinaryColor::from(code.get(point.x as usize, point.y as usize)));
            assert_eq!(whole_display.get_pixel(point + Point::new(1, 4)), color);
            assert!(!part.contains(point) || part_display.get_pixel(point - part.top_left) == color);
        }
        assert_eq!(whole_display.affected_area().size, Size::new(code.width() as u32, code.height() as u32));
    }
}

#[test]
fn clipped_strips_add_up_to_the_whole() {
    let graphic = Graphic::new(qr!("HELLO WORLD"), Rgb565::BLUE, Rgb565::WHITE).scale(2).position(Point::new(9, 5));
    let (mut whole, mut strips) = (Recorder::default(), Recorder::default());
    graphic.draw(&mut whole).unwrap();
    for top in (0..64).step_by(7) {
        let mut strip = strips.clipped(&Rectangle::new(Point::new(0, top), Size::new(128, 7)));
        assert!(graphic.draw(&mut strip).is_err());
        graphic.clip(true).draw(&mut strip).unwrap();
    }
    assert!(whole.bounding_box().points().all(|point| whole.color(point) == strips.color(point)));
}

#[test]
fn a_clipped_code_moves_anywhere_and_touches_only_the_screen() {
    let graphic = Graphic::new(qr!("HELLO WORLD"), Rgb565::BLUE, Rgb565::WHITE).scale(2).clip(true);
    let mut at_origin = Recorder::default();
    graphic.draw(&mut at_origin).unwrap();
    for by in [(-13, -21), (101, 40), (-58, 0), (128, 64)].map(Point::from) {
        let (mut display, mut moved) = (Recorder::default(), graphic);
        assert_eq!(moved.translate_mut(by).bounding_box(), graphic.bounding_box().translate(by));
        graphic.translate(by).draw(&mut display).unwrap();
        let screen = display.bounding_box();
        assert!(display.0.iter().all(|(area, _)| screen.intersection(area) == *area && !area.is_zero_sized()));
        assert!(screen.points().all(|point| display.color(point) == at_origin.color(point - by)));
    }
    let mut display = Recorder::default();
    for far in [Point::new_equal(i32::MAX), Point::new_equal(i32::MIN)] {
        graphic.scale(u16::MAX).translate(far).translate(far).draw(&mut display).unwrap();
    }
    assert!(display.0.is_empty());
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

/// A widget in the style of an e-paper interface: it is laid out once, and can then be drawn on any display.
struct PairingScreen<'a> {
    code: CenteredGraphic<'a, Rgb565>,
}

impl<'a> PairingScreen<'a> {
    fn new(code: &'a Qr, area: Rectangle) -> Result<Self, Error> {
        Ok(Self { code: Graphic::new(code, Rgb565::BLACK, Rgb565::WHITE).centered_in(area)? })
    }
}

impl Drawable for PairingScreen<'_> {
    type Color = Rgb565;
    type Output = ();

    fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.code.draw(target)?;
        Ok(())
    }
}

#[test]
fn a_widget_gets_the_largest_scale_in_the_centre_of_its_area() {
    let (code, area) = (qr!("HELLO WORLD"), Rectangle::new(Point::new(20, 1), Size::new(101, 62)));
    let (mut display, mut expected) = (Recorder::default(), Recorder::default());
    let screen = PairingScreen::new(code, area).unwrap();
    screen.draw(&mut display).unwrap();
    let by_hand = Graphic::new(code, Rgb565::BLACK, Rgb565::WHITE).scale(2).position(Point::new(41, 3));
    by_hand.draw(&mut expected).unwrap();
    assert_eq!((screen.code.bounding_box(), display.0), (by_hand.bounding_box(), expected.0));

    let too_small = PairingScreen::new(code, Rectangle::new(Point::zero(), Size::new(100, 28))).err();
    assert!(matches!(too_small, Some(Error::Screen { needed: (29, 29), available: (100, 28), .. })));
}

#[test]
fn centring_keeps_a_scale_that_was_given() {
    let graphic = Graphic::new(qr!("A"), Rgb565::BLACK, Rgb565::WHITE).position(Point::new(50, 50));
    let area = Rectangle::new(Point::new(-10, 0), Size::new(100, 90));
    let centred = |graphic: Graphic<'_, Rgb565>| graphic.centered_in(area).map(|code| code.bounding_box());
    let square = |x, y, side| Ok(Rectangle::new(Point::new(x, y), Size::new_equal(side)));
    assert_eq!(centred(graphic), square(-4, 1, 87));
    assert_eq!(centred(graphic.scale(1)), square(25, 30, 29));
    assert_eq!(centred(graphic.fit(60, 60)), square(11, 16, 58));
    assert_eq!(centred(graphic.quiet_zone(0)), square(-2, 3, 84));
    assert!([graphic.scale(0), graphic.scale(4), graphic.fit(9, 9)].into_iter().all(|code| centred(code).is_err()));
}

#[test]
fn a_centred_code_is_clipped_and_moved_like_any_drawable() {
    let graphic = Graphic::new(qr!("HELLO WORLD"), Rgb565::BLUE, Rgb565::WHITE);
    let mut centred = graphic.centered_in(Rectangle::new(Point::zero(), Size::new_equal(58))).unwrap();
    let (by, mut display, mut expected) = (Point::new(100, -9), Recorder::default(), Recorder::default());
    centred.translate(by).draw(&mut display).unwrap();
    graphic.scale(2).position(by).clip(true).draw(&mut expected).unwrap();
    assert!(!display.0.is_empty() && display.0 == expected.0);
    assert_eq!(centred.translate_mut(by).bounding_box().top_left, by);
}
