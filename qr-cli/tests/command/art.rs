//! Blends, halftones and QArt.

use const_qr::stages::{Layout, Role};
use const_qr::{Level, Version};
use image::{DynamicImage, GenericImageView, Rgb, RgbImage};

use crate::support::*;

fn folder() -> Folder {
    let folder = Folder::new();
    drawing(200).save(folder.path("p.png")).unwrap();
    folder
}

#[test]
fn each_method_looks_like_the_picture_and_keeps_the_url() {
    let (folder, picture) = (folder(), DynamicImage::from(drawing(200)));
    assert!(likeness(&folder.image(&format!("{URL} -v 6 -m 0 -t png")), &picture) < 0.3);
    for options in
        ["", "--steer off", "--art halftone", "--art halftone --cells 5", "--art qart", "--art qart --no-dither"]
    {
        let arguments = format!("{URL} --picture p.png {options} -t png");
        assert_eq!(scan(&folder.image(&arguments)), URL);
        assert!(likeness(&folder.image(&format!("{arguments} -m 0")), &picture) > 0.7, "{options}");
        assert_eq!(folder.piped(&arguments, b""), folder.piped(&arguments, b""));
    }
}

#[test]
fn lossy_formats_and_the_weakest_strength_still_scan() {
    for options in [
        "-t jpeg",
        "-t gif",
        "-t png --strength 0",
        "-t pbm --art halftone --strength 0",
        "-t gif --art qart --shape dot",
    ] {
        assert_eq!(scan(&folder().image(&format!("Größe --picture p.png {options}"))), "Größe");
    }
}

#[test]
fn an_image_that_cannot_scan_is_an_error() {
    let folder = folder();
    folder.says("A --picture p.png --art halftone --dark white -o a.png", b"", 1, "does not scan");
    folder.says("A --logo p.png --dark white --light black -o a.png", b"", 2, "inverted");
    assert_eq!(folder.names(), ["p.png"]);
}

#[test]
fn the_controls_do_what_they_say() {
    let (folder, picture) = (folder(), DynamicImage::from(drawing(200)));
    let blend = |options: &str| folder.image(&format!("{URL} --picture p.png -m 0 -t png {options}"));
    let light = |options: &str| blend(options).into_luma8().iter().map(|&level| u32::from(level)).sum::<u32>();
    assert!(light("--brightness -0.3") < light("") && light("") < light("--brightness 0.3"));
    assert!(likeness(&blend("--contrast 0.1"), &picture) < likeness(&blend(""), &picture));
    assert!(likeness(&blend("--strength 1"), &picture) < likeness(&blend("--strength 0.3"), &picture));
    assert!(likeness(&blend("--crop 0,80,120"), &picture.crop_imm(0, 80, 120, 120)) > 0.8);
    folder.says("A --picture p.png --crop 100,0,101 -t png", b"", 2, "200x200");
    folder.says("A --picture p.png --strength NaN -t png", b"", 2, "from 0 to 1");
    folder.says("A --picture p.png --micro -t png", b"", 2, "full-size");
    folder.says("A --picture p.png -t svg", b"", 2, "use PNG");
}

#[test]
fn rotation_turns_the_code_and_not_the_picture() {
    let image = folder().image(&format!("{URL} --picture p.png --art qart --rotate 180 -s 4 -m 0 -t png"));
    assert!(likeness(&image, &drawing(200).into()) > 0.6);
    assert!((0..28).all(|along| image.get_pixel(163 - along, 163)[0] == 0));
}

#[test]
fn qart_is_a_symbol_with_no_error_and_keeps_the_options() {
    let folder = folder();
    let rows = folder.text(&format!("{URL} --picture p.png --art qart -v 9 -l Q --mask 3 -t matrix"));
    let layout = Layout::new(Version::Standard(9), Level::Q).unwrap();
    let mut roles = vec![Role::Remainder; 53 * 53];
    layout.roles(&mut roles).unwrap();
    // Undo mask 3 to read the data codewords, and then encode them again.
    let mut data = vec![0; layout.data_len()];
    for (at, (role, module)) in roles.iter().zip(rows.bytes().filter(u8::is_ascii_digit)).enumerate() {
        if let Role::Data(bit) = role {
            let is_set = (module == b'1') != ((at / 53 + at % 53) % 3 == 0);
            data[layout.block_data(bit.block.into()).start + usize::from(bit.codeword)] |= u8::from(is_set) << bit.bit;
        }
    }
    let placed = layout.place::<400>(layout.interleave(&data, &mut [0; 400]).unwrap()).unwrap();
    assert_eq!(matrix(&placed.finish(3).unwrap()), rows);
}

#[test]
fn a_fragment_gives_the_standard_symbol_of_a_longer_url() {
    let folder = folder();
    let arguments = "https://example.com/ --picture p.png --art qart --steer fragment --mask 1";
    let text = scan(&folder.image(&format!("{arguments} -t png")));
    let digits = text.strip_prefix("https://example.com/#").unwrap();
    assert!(digits.len() > 150 && digits.bytes().all(|byte| byte.is_ascii_digit()));
    assert_eq!(folder.text(&format!("{arguments} -t matrix")), folder.text(&format!("{text} --mask 1 -t matrix")));
    folder.says(&format!("{URL} --picture p.png --steer fragment -t png"), b"", 2, "already has a fragment");
    folder.says("--wifi Cafe --picture p.png --steer fragment -t png", b"", 2, "only to a URL");
}

#[test]
fn a_halftone_bakes_as_an_array_and_each_centre_keeps_its_module() {
    let (folder, arguments) = (folder(), "A --picture p.png --art halftone --cells 3 --steer off -m 0");
    let image = folder.image(&format!("{arguments} -s 3 -t png")).into_luma8();
    let code = const_qr::qr!("A", version = 6);
    let packings = ["rows-msb-first", "rows-lsb-first", "pages"];
    let [msb, lsb, pages] =
        packings.map(|packing| crate::text::array(&folder.text(&format!("{arguments} -t c --packing {packing}"))));
    for (x, y, pixel) in image.enumerate_pixels() {
        let (x, y, dark) = (x as usize, y as usize, u8::from(pixel[0] == 0));
        assert_eq!(
            [msb[16 * y + x / 8] >> (7 - x % 8), lsb[16 * y + x / 8] >> (x % 8), pages[y / 8 * 123 + x] >> (y % 8)]
                .map(|bits| bits & 1),
            [dark; 3]
        );
        assert!(x % 3 != 1 || y % 3 != 1 || code.get(x / 3, y / 3) == (dark == 1));
    }
}

#[test]
fn a_halftone_array_past_the_limit_is_refused() {
    folder().says("A --picture p.png --art halftone -s 117 -t c", b"", 1, "array too large");
}

#[test]
fn a_blend_keeps_flat_colours() {
    let folder = Folder::new();
    for color in [[0x1D, 0xB9, 0x54], [0xE6, 0x39, 0x46], [0xFF, 0xD6, 0x0A], [0x2A, 0x6F, 0xDB]] {
        let is_in_the_disc = |x: u32, y: u32| (x as f32 - 246.0).hypot(y as f32 - 246.0) < 140.0;
        let disc = RgbImage::from_fn(492, 492, |x, y| Rgb(if is_in_the_disc(x, y) { color } else { [255; 3] }));
        disc.save(folder.path("p.png")).unwrap();
        let image = folder.image(&format!("{URL} --picture p.png -m 0 -t png")).into_rgb8();
        let inside: Vec<_> = image.enumerate_pixels().filter(|&(x, y, _)| is_in_the_disc(x, y)).collect();
        for channel in 0..3 {
            let mean = inside.iter().map(|(.., pixel)| usize::from(pixel[channel])).sum::<usize>() / inside.len();
            assert!(mean.abs_diff(color[channel].into()) < 50, "{color:?} has {mean} in channel {channel}");
        }
    }
}

#[test]
fn posters_are_made_and_scan_from_afar() {
    for options in ["-t png", "-t jpeg --strength 0", "-t png --art halftone", "-t png --art qart"] {
        let poster = folder().image(&format!("A --picture p.png -v 2 -s 60 {options}"));
        assert_eq!((poster.width(), scan(&poster.thumbnail(330, 330)).as_str()), (33 * 60, "A"));
    }
}

#[test]
fn a_percent_sign_under_gs1_is_made_and_checked() {
    let (folder, data) = (folder(), "--gs1 010950110153000310ABCDEF%12");
    for art in ["--logo p.png", "--picture p.png", "--picture p.png --art halftone", "--picture p.png --art qart"] {
        folder.image(&format!("{data} {art} -t png"));
    }
    folder.says(&format!("{data} --picture p.png --art halftone --dark white -t png"), b"", 1, "does not scan");
}

#[test]
fn contain_shows_all_of_a_wide_picture_on_its_own_background() {
    let (folder, background, mark) = (Folder::new(), [255, 230, 150], [0, 0, 110]);
    let is_marked = |x, y| !(100..400).contains(&x) && (10..90).contains(&y);
    RgbImage::from_fn(500, 100, |x, y| Rgb(if is_marked(x, y) { mark } else { background }))
        .save(folder.path("p.png"))
        .unwrap();
    // Sample a corner where four modules meet, because no dot covers the picture there.
    let is_like = |options: &str, (x, y): (u32, u32), color: [u8; 3]| {
        let pixel = folder.image(&format!("{URL} --picture p.png -m 0 -t png {options}")).get_pixel(12 * x, 12 * y);
        (0..3).all(|channel| pixel[channel].abs_diff(color[channel]) < 40)
    };
    assert!(is_like("--fit contain", (38, 20), mark) && is_like("--fit contain", (20, 36), background));
    assert!(is_like("--fit contain --rotate 90", (38, 20), mark));
    assert!(is_like("--fit cover", (38, 20), background) && is_like("", (38, 20), background));
    folder.says("A --picture p.png --fit contain --crop 0,0,50 -t png", b"", 2, "--crop");
}

#[test]
fn a_halftone_keeps_the_cells_beside_each_centre_for_readers_whose_grid_is_off() {
    let image = folder().image(&format!("{URL} --picture p.png --art halftone -s 3 -m 0 -t png")).into_luma8();
    for (x, y, pixel) in image.enumerate_pixels().filter(|(x, y, _)| x % 3 == 1 || y % 3 == 1) {
        assert_eq!(*pixel, image[(x / 3 * 3 + 1, y / 3 * 3 + 1)]);
    }
}

#[test]
fn a_translucent_halftone_has_the_dark_colour_of_a_plain_code() {
    let folder = folder();
    for format in ["png", "jpeg", "gif"] {
        let ink = |art| folder.image(&format!("A {art} --dark #000000c0 -s 12 -t {format}")).get_pixel(90, 90);
        assert_eq!(ink("--picture p.png --art halftone"), ink(""));
    }
}
