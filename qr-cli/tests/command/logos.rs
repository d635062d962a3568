//! Logos. Logos in SVG and PDF output are rasterised and read in scripts/check/images.py.

use const_qr::{Level, encode};
use image::{DynamicImage, GenericImageView, Rgba, RgbaImage};

use crate::support::*;

const RED: Rgba<u8> = Rgba([200, 0, 0, 255]);
const CLEAR: Rgba<u8> = Rgba([0; 4]);

fn with_logo(logo: RgbaImage) -> Folder {
    let folder = Folder::new();
    logo.save(folder.path("l.png")).unwrap();
    folder
}

fn ring(color: Rgba<u8>) -> RgbaImage {
    let is_ink = |x: u32, y: u32| (42.0..50.0).contains(&(x as f32 - 49.5).hypot(y as f32 - 49.5));
    RgbaImage::from_fn(100, 100, |x, y| if is_ink(x, y) { color } else { CLEAR })
}

/// The bounding box of the red pixels, as left, top, right and bottom. Right and bottom are exclusive.
fn red_box(image: &DynamicImage) -> [u32; 4] {
    image
        .pixels()
        .filter(|pixel| pixel.2 == RED)
        .fold([u32::MAX, u32::MAX, 0, 0], |[left, top, right, bottom], (x, y, _)| {
            [left.min(x), top.min(y), right.max(x + 1), bottom.max(y + 1)]
        })
}

#[test]
fn a_gif_keeps_the_flat_colours_of_a_logo() {
    let colors = [Rgba([255, 0, 0, 255]), Rgba([0, 0, 255, 255])];
    let folder = with_logo(RgbaImage::from_fn(100, 100, |x, _| colors[usize::from(x > 70)]));
    let [png, gif] = ["png", "gif"].map(|format| folder.image(&format!("{URL} --logo l.png -t {format}")));
    for color in colors {
        let count = |image: &DynamicImage| image.pixels().filter(|pixel| pixel.2 == color).count();
        assert!(count(&png) > 500 && count(&gif) >= count(&png), "{color:?}");
    }
}

#[test]
fn a_wide_logo_grows_the_symbol_or_is_refused_with_a_safe_size() {
    let folder = Folder::new();
    RgbaImage::from_pixel(300, 100, Rgba([200, 0, 0, 255])).save(folder.path("l.png")).unwrap();
    let grown = folder.image(&format!("{URL} --logo l.png --logo-size 55 -s 4 -t png"));
    assert!(grown.width() as usize > 4 * (encode(URL, Level::M).unwrap().width() + 8));
    assert_eq!(
        (scan(&grown).as_str(), grown.get_pixel(grown.width() / 2, grown.height() / 2).0),
        (URL, [200, 0, 0, 255])
    );

    let fixed = format!("{URL} --logo l.png -v 3 -l M -t png --logo-size");
    let message = String::from_utf8(folder.run(&format!("{fixed} 55"), b"").stderr).unwrap();
    let safe: u8 = message.split(" is ").nth(1).and_then(|rest| rest.split('%').next()).unwrap().parse().unwrap();
    assert_eq!(scan(&folder.image(&format!("{fixed} {safe}"))), URL);
    folder.says(&format!("{fixed} {}", safe + 1), b"", 1, "too many codewords");
}

#[test]
fn a_transparent_logo_hides_nothing() {
    let folder = Folder::new();
    RgbaImage::from_pixel(50, 50, Rgba([255, 0, 0, 0])).save(folder.path("l.png")).unwrap();
    let with_logo = folder.image("A --logo l.png --logo-size 90 -s 4 -t png");
    assert_eq!(with_logo.into_luma8(), folder.image("A -s 4 -t png").into_luma8());
}

#[test]
fn the_padding_is_clear_and_even() {
    for (width, padding) in [(100, 0), (100, 1), (100, 2), (300, 1)] {
        let folder = with_logo(RgbaImage::from_pixel(width, 100, RED));
        let image = folder.image(&format!("{URL} --logo l.png --logo-padding {padding} -s 10 -t png"));
        let [left, top, right, bottom] = red_box(&image);
        assert_eq!([left, top], [image.width() - right, image.height() - bottom]);
        // The space between the logo and the nearest black pixel, on each side.
        let black = || image.pixels().filter(|pixel| pixel.2.0 == [0, 0, 0, 255]);
        let beside = || black().filter(|(_, y, _)| (top..bottom).contains(y)).map(|(x, ..)| x);
        let over = || black().filter(|(x, ..)| (left..right).contains(x)).map(|(_, y, _)| y);
        let gaps = [
            beside().filter_map(|x| left.checked_sub(x + 1)).min().unwrap(),
            beside().filter_map(|x| x.checked_sub(right)).min().unwrap(),
            over().filter_map(|y| top.checked_sub(y + 1)).min().unwrap(),
            over().filter_map(|y| y.checked_sub(bottom)).min().unwrap(),
        ];
        let (least, most) = (*gaps.iter().min().unwrap(), *gaps.iter().max().unwrap());
        assert!(least >= 10 * padding && most <= 10 * padding + 10 && most - least <= 3, "{width} {padding}: {gaps:?}");
        assert_eq!(scan(&image), URL);
    }
    with_logo(ring(RED)).says("A --logo l.png --logo-padding -1 -t png", b"", 2, "from 0 to 20 modules");
}

#[test]
fn a_wordmark_gets_the_area_of_a_square_logo() {
    let share = |width| {
        let image = with_logo(RgbaImage::from_pixel(width, 100, RED)).image("A --logo l.png -v 6 -m 0 -t png");
        let [left, top, right, bottom] = red_box(&image);
        ((right - left) * (bottom - top)) as f32 / image.width().pow(2) as f32
    };
    assert!((share(100) - 0.22 * 0.22).abs() < 0.001);
    assert!([20, 250, 500].into_iter().all(|width| share(width) > 0.7 * share(100)));
}

#[test]
fn the_inside_of_a_ring_or_a_letter_is_cleared() {
    let mut letter = ring(RED);
    letter
        .enumerate_pixels_mut()
        .filter(|(x, y, _)| *x > 50 && (30..70).contains(y))
        .for_each(|(.., pixel)| *pixel = CLEAR);
    for (logo, version) in [(ring(RED), 5), (letter, 5), (ring(RED), 9)] {
        let image = with_logo(logo).image(&format!("A --logo l.png --logo-size 28 -v {version} -t png"));
        let (middle, reach) = (image.width() / 2, 3 * 12);
        let inside = image.crop_imm(middle - reach, middle - reach, 2 * reach, 2 * reach).into_luma8();
        assert!(inside.iter().all(|&level| level == 255));
    }
}

#[test]
fn a_dark_logo_hides_no_alignment_pattern() {
    let folder = with_logo(RgbaImage::from_pixel(100, 100, RED));
    for version in [7, 9, 13, 21] {
        let image = folder.image(&format!("{URL} --logo l.png -v {version} -s 3 -t png")).into_luma8();
        let corner = image.width() / 2 - 6;
        for (x, y) in (0..25).map(|at| (at % 5, at / 5)) {
            let is_dark = image[(corner + 3 * x, corner + 3 * y)][0] < 128;
            assert_eq!(is_dark, x.abs_diff(2).max(y.abs_diff(2)) != 1);
        }
    }
    // Without `-v`, the command picks a version with no alignment pattern in the centre, so the logo stays whole.
    let image = folder.image(&format!("{} --logo l.png -s 3 -t png", "a".repeat(130)));
    let [left, top, right, bottom] = red_box(&image);
    assert!(image.view(left, top, right - left, bottom - top).pixels().all(|pixel| pixel.2 == RED));
}

#[test]
fn colours_are_blamed_when_they_are_the_cause() {
    let folder = with_logo(RgbaImage::from_pixel(100, 100, RED));
    let call = "https://example.com --logo l.png -v 4 -l H --logo-size 20 -o a.png";
    folder.says(&format!("{call} --dark orange"), b"", 1, "colours are too close");
    folder.says(&format!("{call} --eye-color #fe9"), b"", 1, "eye colour is too light");
}

#[test]
fn a_logo_that_does_not_show_gets_a_warning() {
    with_logo(ring(Rgba([250, 250, 250, 255]))).says("A --logo l.png -o a.png", b"", 0, "does not show");
    with_logo(ring(Rgba([255, 221, 0, 255]))).says("A --logo l.png --light #fd0 -o a.svg", b"", 0, "does not show");
    with_logo(ring(Rgba([255; 4]))).piped("A --logo l.png --light #fd0 -t png", b"");
}

#[test]
fn a_translucent_dark_colour_is_composited_as_in_a_plain_code() {
    let folder = with_logo(ring(RED));
    for format in ["png", "gif", "jpeg"] {
        let ink = |logo| folder.image(&format!("A {logo} --dark #000000c0 -s 16 -t {format}")).get_pixel(72, 72);
        assert_eq!(ink("--logo l.png"), ink(""), "{format}");
    }
}

#[test]
fn a_vector_file_holds_the_logo_as_a_bitmap_and_the_modules_as_paths() {
    let folder = with_logo(ring(RED));
    drawing(90).save(folder.path("l.jpg")).unwrap();
    let svg = folder.text("A --logo l.png --width 30mm -t svg");
    assert!(svg.contains(r#"width="30mm""#) && svg.contains("<path") && svg.contains("data:image/png;base64,"));
    assert!(folder.text("A --logo l.jpg -t svg").contains("data:image/jpeg;base64,"));
    let pdf = |logo| String::from_utf8_lossy(&folder.piped(&format!("A --logo {logo} -t pdf"), b"")).into_owned();
    assert!(pdf("l.png").contains("/Width 100") && pdf("l.png").contains("/SMask"));
    assert!(pdf("l.jpg").contains("/DCTDecode"));
}
