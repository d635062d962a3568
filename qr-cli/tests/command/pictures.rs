//! Picture files in the many forms that users have: different formats, colour types and orientations.

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::codecs::webp::WebPEncoder;
use image::{DynamicImage, ImageEncoder, RgbImage};

use crate::support::*;

/// EXIF data with orientation 6, which means that the picture is stored on its side, as phones store it.
const EXIF: &[u8] = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

/// How much a blend of the file looks like the upright drawing.
fn likeness_of(folder: &Folder, name: &str) -> f32 {
    likeness(&folder.image(&format!("A --picture {name} -s 6 -m 0 -t png")), &drawing(120).into())
}

#[test]
fn every_format_and_depth_gives_the_same_picture() {
    let (folder, picture) = (Folder::new(), DynamicImage::from(drawing(120)));
    for name in ["a.jpg", "a.gif", "a.webp", "a.bmp"] {
        picture.save(folder.path(name)).unwrap();
    }
    picture.to_rgb16().save(folder.path("deep.png")).unwrap();
    picture.to_luma_alpha8().save(folder.path("grey.png")).unwrap();
    folder.write("misnamed.png", folder.read("a.jpg"));

    // Transparent pixels count as white, whatever their RGB values are.
    let mut cut_out = picture.to_rgba8();
    cut_out.pixels_mut().filter(|pixel| pixel[0] == 240).for_each(|pixel| pixel.0 = [0; 4]);
    cut_out.save(folder.path("alpha.png")).unwrap();

    let mut wide = RgbImage::new(300, 120);
    image::imageops::replace(&mut wide, &drawing(120), 90, 0);
    wide.save(folder.path("wide.png")).unwrap();

    let inks: Vec<u8> =
        drawing(120).pixels().flat_map(|pixel| [255 - pixel[0], 255 - pixel[1], 255 - pixel[2], 0]).collect();
    let cmyk = jpeg_encoder::Encoder::new_file(folder.path("cmyk.jpg"), 90).unwrap();
    cmyk.encode(&inks, 120, 120, jpeg_encoder::ColorType::Cmyk).unwrap();

    let mut file = Vec::new();
    let mut encoder = JpegEncoder::new(&mut file);
    encoder.set_exif_metadata(EXIF.into()).unwrap();
    DynamicImage::from(wide).rotate270().write_with_encoder(encoder).unwrap();
    folder.write("phone.jpg", file);

    for name in folder.names() {
        // The CMYK file has no colour profile, which gets a warning.
        let quiet = if name == "cmyk.jpg" { "--quiet" } else { "" };
        assert!(likeness_of(&folder, &format!("{name} {quiet}")) > 0.85, "{name}");
    }
}

#[test]
fn tiny_thin_and_flat_pictures_scan() {
    let folder = Folder::new();
    for (width, height, level) in [(1, 1, 0), (1, 1, 255), (3000, 1, 128), (2, 900, 10)] {
        RgbImage::from_pixel(width, height, [level; 3].into()).save(folder.path("p.png")).unwrap();
        for options in
            ["--picture p.png", "--picture p.png --art halftone", "--picture p.png --art qart", "--logo p.png"]
        {
            assert_eq!(scan(&folder.image(&format!("A {options} -s 5 -t gif"))), "A");
        }
    }
}

#[test]
fn broken_and_oversized_files_are_refused() {
    let folder = Folder::new();
    for name in ["a.png", "a.jpg", "a.gif", "a.webp", "a.bmp"] {
        drawing(120).save(folder.path(name)).unwrap();
        let whole = folder.read(name);
        folder.write(name, &whole[..whole.len() * 2 / 3]);
        folder.says(&format!("A --picture {name} -t png"), b"", 1, "is broken");
    }
    let cases: [(&[u8], &str); 3] = [
        (b"", "is empty"),
        (b"<svg/>", "is not a PNG, JPEG, GIF, WebP or BMP"),
        (
            b"GIF89a\xFF\xFF\xFF\xFF\x80\0\0\0\0\0\xFF\xFF\xFF,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;",
            "65535x65535 pixels",
        ),
    ];
    for (bytes, words) in cases {
        folder.write("p", bytes);
        folder.says("A --logo p -t png", b"", 1, words);
    }
}

#[test]
fn exif_is_found_wherever_converters_leave_it() {
    fn on_its_side(mut encoder: impl ImageEncoder, exif: &[u8]) {
        encoder.set_exif_metadata(exif.into()).unwrap();
        DynamicImage::from(drawing(120)).rotate270().write_with_encoder(encoder).unwrap();
    }
    let folder = Folder::new();
    drawing(120).save(folder.path("upright.png")).unwrap();
    let upright = folder.piped("A --logo upright.png -t png", b"");
    for exif in [EXIF, &[b"Exif\0\0", EXIF].concat()] {
        let (mut webp, mut png) = (Vec::new(), Vec::new());
        on_its_side(WebPEncoder::new_lossless(&mut webp), exif);
        on_its_side(PngEncoder::new(&mut png), exif);
        // Move the eXIf chunk, with its length, name and checksum, to just before the file's last chunk.
        let (mut late, start) = (png.clone(), png.windows(4).position(|name| name == b"eXIf").unwrap() - 4);
        late[start..png.len() - 12].rotate_left(exif.len() + 12);
        for file in [webp, png, late] {
            folder.write("p", file);
            assert!(folder.piped("A --logo p -t png", b"") == upright);
        }
    }
}

#[test]
fn a_file_that_lacks_only_its_end_marker_is_read() {
    let folder = Folder::new();
    for (name, missing, padding) in
        [("a.gif", 1, ""), ("a.gif", 2, ""), ("a.gif", 1, "\0\r\n"), ("a.png", 12, ""), ("a.jpg", 2, "")]
    {
        drawing(120).save(folder.path(name)).unwrap();
        let (whole, call) = (folder.read(name), format!("A --logo {name} -t png"));
        let expected = folder.piped(&call, b"");
        folder.write(name, [&whole[..whole.len() - missing], padding.as_bytes()].concat());
        assert!(folder.piped(&call, b"") == expected, "{name} {missing}");
    }
}
