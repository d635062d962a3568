//! The pixels, sizes and eyes of codes. SVG and PDF are rasterised and read in scripts/check/images.py.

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
                    assert_eq!(scan_with_rxing(&Folder::new().image(&arguments)), "Größe日本", "{arguments}");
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

/// The number that follows `key`.
fn number_after(file: &[u8], key: &str) -> f32 {
    let text = String::from_utf8_lossy(file);
    text.split_once(key).unwrap().1.split(|c: char| !c.is_ascii_digit() && c != '.').next().unwrap().parse().unwrap()
}

#[test]
fn vector_files_scale_exactly() {
    for (width, shape) in [(30, "square"), (57, "square"), (58, "dot")] {
        let file = |format| Folder::new().piped(&format!("A --width {width} --shape {shape} -t {format}"), b"");
        assert_eq!([" width=\"", "viewBox=\"0 0 "].map(|key| number_after(&file("svg"), key)), [width as f32, 29.0]);
        let page = number_after(&file("pdf"), "/MediaBox [0 0 ");
        let module = number_after(&file("pdf"), "Q\n");
        assert!(page == 0.75 * width as f32 && (29.0 * module - page).abs() < 1e-3);
    }
}

#[test]
fn a_width_in_print_holds_in_every_format_that_records_one() {
    let cases =
        [("--width 25mm", 25.0), ("--width 2.5CM -d 600", 25.0), ("--width 1in --shape dot", 25.4), ("-d 254", 23.2)];
    for (options, millimetres) in cases.into_iter().chain([("--width 8mm --rmqr", 8.0)]) {
        let file = |format| Folder::new().piped(&format!("A {options} -t {format}"), b"");
        let (svg, png, jpeg) = (file("svg"), file("png"), file("jpeg"));
        let reader = png::Decoder::new(std::io::Cursor::new(&png)).read_info().unwrap();
        let pixels = reader.info().width as f32;
        assert!(String::from_utf8_lossy(&svg).contains("mm\" height") && jpeg[13] == 1);
        for found in [
            number_after(&svg, " width=\""),
            number_after(&file("pdf"), "/MediaBox [0 0 ") / 72.0 * 25.4,
            1000.0 * pixels / reader.info().pixel_dims.unwrap().xppu as f32,
            25.4 * pixels / f32::from(u16::from_be_bytes([jpeg[14], jpeg[15]])),
        ] {
            assert!((found - millimetres).abs() < 0.05, "{options}: {found}");
        }
    }
    // Without `--dpi`, the command picks a resolution at which the modules fill the width.
    let label = Folder::new().image("A --width 25mm -t png").into_luma8();
    assert_eq!((label.width(), label[(43, 43)][0], label[(44, 44)][0]), (29 * 11, 255, 0));

    Folder::new().says("A --width 25mm -o a.gif", b"", 0, "cannot record a size");
    Folder::new().says("A --width 5mm -d 72 -t png", b"", 2, "145 DPI or more");
    for width in ["0mm", "6000mm", "1e99cm"] {
        Folder::new().says(&format!("A --width {width} -t pdf"), b"", 2, "from 1 to 5080 mm");
    }
    for width in ["25pt", "2.5", "mm", "2,5cm"] {
        Folder::new().says(&format!("A --width {width} -t svg"), b"", 2, "such as 25mm");
    }
}

#[test]
fn eyes_take_their_shape_and_colour_in_every_family() {
    const MAROON: [u8; 4] = [128, 0, 0, 255];
    for (family, format) in [("", "png"), ("", "gif"), ("--micro", "png"), ("--rmqr", "png")] {
        let inks = ["square", "rounded", "circle"].map(|shape| {
            let options = format!("--eye-shape {shape} --eye-color maroon -s 10 -m 2");
            let image = Folder::new().image(&format!("12345 {family} {options} -t {format}"));
            assert_eq!(
                [image.get_pixel(55, 25).0, image.get_pixel(55, 35).0, image.get_pixel(55, 55).0],
                [MAROON, [255; 4], MAROON]
            );
            assert_eq!(image.get_pixel(20, 20).0 == MAROON, shape == "square");
            assert_eq!(scan_with_rxing(&image), "12345", "{family} {shape}");
            image.pixels().filter(|pixel| pixel.2.0 == MAROON).count()
        });
        assert!(inks[0] > inks[1] && inks[1] != inks[2] && inks[2] != inks[0]);
    }
    let pixels = |options: &str| Folder::new().image(&format!("A {options}")).into_luma8();
    assert_eq!(pixels("--eye-shape square --eye-color black -t png"), pixels("-t png"));
    assert_eq!(pixels("--shape dot --eye-shape square -t pbm")[(32, 32)][0], 0);
    assert_eq!(scan_with_rxing(&pixels("--eye-shape circle -v 2 -t pbm").into()), "A");
}

#[test]
fn custom_eyes_are_drawn_in_art() {
    let folder = Folder::new();
    drawing(60).save(folder.path("p.png")).unwrap();
    for art in ["--logo p.png", "--picture p.png", "--picture p.png --art halftone", "--picture p.png --art qart"] {
        for format in ["png", "gif"] {
            let image = folder.image(&format!("A {art} --eye-shape rounded --eye-color navy -s 12 -t {format}"));
            assert_eq!(
                [image.get_pixel(48, 48).0, image.get_pixel(90, 90).0],
                [[255; 4], [0, 0, 128, 255]],
                "{art} {format}"
            );
        }
    }
}

#[test]
fn eye_colours_that_may_not_scan_get_a_warning() {
    for colors in ["--eye-color gold", "--eye-color #888", "--eye-color transparent", "--eye-color white --light #ddd"]
    {
        Folder::new().says(&format!("A -o a.svg {colors}"), b"", 0, "eye colour is too light");
    }
    Folder::new().says("A -o a.png --eye-color black --dark #909090", b"", 0, "lighter than the eye colour");
    Folder::new().piped("A -t png --eye-color red --dark navy", b"");
}

#[test]
fn a_title_names_a_vector_image_and_is_a_template_in_a_batch() {
    let folder = Folder::new();
    drawing(40).save(folder.path("l.png")).unwrap();
    assert!(folder.text("A -t svg --title <{R&D}>").contains(r#"role="img"><title>&lt;{R&amp;D}&gt;</title>"#));
    assert!(String::from_utf8_lossy(&folder.piped("A -t pdf --title Menu", b"")).contains("/Title (Menu)"));
    folder.says("A -t png --title Menu --strict", b"", 1, "[ignored-option]");
    assert!(folder.text("A -t svg --caption B --title Menu").contains("<title>Menu</title>"));
    folder.says("--batch - {id} --caption {id} --title {id} -o {id}.svg", b"id\n1\n", 2, "share one --title");
    for art in ["", "--logo l.png"] {
        let call = format!("--batch - {{id}} {art} --title {{room}} -o {{id}}.svg -q");
        folder.piped(&call, b"id,room\n1,Hall\n2,Lab\n");
        assert!(String::from_utf8(folder.read("2.svg")).unwrap().contains("<title>Lab</title>"));
        folder.says(
            &call,
            format!("id,room\n3,Hall\n4,{}\n", "a".repeat(501)).as_bytes(),
            1,
            "line 3: --title has 501",
        );
        assert!(!folder.path("3.svg").exists());
    }
}
