//! The pixels of plain codes. SVG and PDF are rasterised and read in scripts/check_images.py.

use const_qr::qr;
use image::GenericImageView;

use crate::support::*;

#[test]
fn every_format_shape_and_colour_pair_scans() {
    for format in ["png", "jpeg", "gif", "pbm"] {
        for shape in ["square", "rounded", "dot"] {
            for colors in ["", "--dark navy --light #fffbe6", "--light transparent"] {
                if colors.is_empty()
                    || format == "png"
                    || format == "gif"
                    || format == "jpeg" && colors.contains("navy")
                {
                    let arguments = format!("Größe日本 -t {format} --shape {shape} {colors}");
                    assert_eq!(scan(&Folder::new().image(&arguments)), "Größe日本", "{arguments}");
                }
            }
        }
    }
}

#[test]
fn pixels_equal_the_matrix() {
    for (options, code) in [("", qr!("HELLO")), ("--rmqr", qr!("HELLO", rmqr)), ("--micro", qr!("HELLO", micro))] {
        for (format, shape) in
            [("png", "square"), ("png", "rounded"), ("gif", "dot"), ("pbm", "square"), ("jpeg", "square")]
        {
            let image =
                Folder::new().image(&format!("HELLO {options} -t {format} --shape {shape} -s 5 -m 1")).into_luma8();
            assert_eq!(image.dimensions(), (5 * (code.width() as u32 + 2), 5 * (code.height() as u32 + 2)));
            for (x, y, pixel) in
                image.enumerate_pixels().filter(|(x, y, _)| shape == "square" || x % 5 == 2 && y % 5 == 2)
            {
                assert_eq!(
                    pixel[0] < 128,
                    code.get((x as usize / 5).wrapping_sub(1), (y as usize / 5).wrapping_sub(1))
                );
            }
        }
    }
}

#[test]
fn shapes_differ_at_the_corners() {
    let ink = |shape| {
        Folder::new()
            .image(&format!("HELLO -t png --shape {shape}"))
            .into_luma8()
            .iter()
            .filter(|&&level| level < 128)
            .count()
    };
    assert!(ink("square") > ink("rounded") && ink("rounded") > ink("dot"));
}

#[test]
fn the_default_png_is_one_bit_and_opaque_with_a_quiet_zone() {
    let file = Folder::new().piped("A -t png --dpi 300", b"");
    let reader = png::Decoder::new(std::io::Cursor::new(&file)).read_info().unwrap();
    let info = reader.info();
    assert_eq!((info.bit_depth, info.trns.is_none(), info.pixel_dims.unwrap().xppu), (png::BitDepth::One, true, 11811));
    let image = image::load_from_memory(&file).unwrap();
    assert_eq!(
        (image.width(), image.get_pixel(31, 31).0, image.get_pixel(32, 32).0),
        (8 * 29, [255; 4], [0, 0, 0, 255])
    );
}

#[test]
fn an_exact_width_has_whole_pixel_modules() {
    let image = Folder::new().image("A -t png --width 100").into_luma8();
    let dark: Vec<u32> = (0..100).filter(|&x| image[(x, 18)][0] == 0).collect();
    assert_eq!((image.dimensions(), dark[0], dark[dark.len() - 1]), ((100, 100), 18, 18 + 21 * 3 - 1));
    assert!(dark.chunk_by(|a, b| a + 1 == *b).all(|run| run.len() % 3 == 0));
}

#[test]
fn transparency_is_on_request() {
    for format in ["png", "gif"] {
        let image = Folder::new().image(&format!("A -t {format} --light transparent --dark #036"));
        assert_eq!((image.get_pixel(0, 0)[3], image.get_pixel(32, 32).0), (0, [0, 0x33, 0x66, 255]));
    }
}

#[test]
fn svg_is_one_crisp_path_with_a_view_box() {
    let svg = Folder::new().text("<script> -t svg --width 137");
    assert_eq!(svg.matches("<path").count(), 1);
    assert!(svg.contains(r#"width="137" height="137" viewBox="0 0 29 29""#) && svg.contains("crispEdges"));
    assert!(!svg.contains("script"));
}

#[test]
fn colours_that_may_not_scan_get_a_warning() {
    Folder::new().says("A -o a.png --dark yellow", b"", 0, "too close");
    Folder::new().says("A -o a.png --dark #0003", b"", 0, "too close");
    Folder::new().says("A -o a.svg --dark white --light black", b"", 0, "inverted");
}
