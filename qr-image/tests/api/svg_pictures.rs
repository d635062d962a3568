//! SVG files as design tools export them.

use std::io::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use const_qr::image::art::{Art, Method, Picture};
use const_qr::image::{Format, Warning};
use usvg::roxmltree::Document;

use crate::support::*;

const BAR: &str = r##"<rect width="100" height="2" fill="#cc0000"/>"##;

/// A drawing is painted 2,000 pixels wide, so a thin one keeps the tests quick.
fn drawing(elements: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 2">{elements}</svg>"#)
}

/// Uses a drawing of these elements as a logo, and returns the code as SVG, with the warnings.
#[track_caller]
fn embedded(elements: &str) -> (String, Vec<Warning>) {
    let picture = Picture::from_bytes(drawing(elements).as_bytes()).unwrap();
    let artwork = Art::new(Method::Logo, &picture).logo_size(20).render(LEVEL_M, "A", Format::Svg).unwrap();
    (String::from_utf8(artwork.as_bytes().into()).unwrap(), artwork.warnings().to_vec())
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    Picture::from_bytes(file.as_ref()).unwrap_err().to_string()
}

fn image_element(subtype: &str, file: impl AsRef<[u8]>) -> String {
    format!(r#"<image width="100" height="2" href="data:image/{subtype};base64,{}"/>"#, BASE64_STANDARD.encode(file))
}

fn first_data_url(svg: &str) -> Vec<u8> {
    BASE64_STANDARD.decode(svg.split_once(";base64,").unwrap().1.split_once('"').unwrap().0).unwrap()
}

fn ids(svg: &str) -> Vec<String> {
    Document::parse(svg).unwrap().descendants().filter_map(|node| node.attribute("id")).map(Into::into).collect()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_logo_is_placed_by_a_transform_and_clipped_to_its_view_box() {
    let bitmap = with_logo(png_file(4, png::ColorType::Grayscale, None, &|_, _| vec![0]), Format::Svg);
    let (inside, outside) = (embedded(BAR).0, embedded(r#"<rect width="300" height="2"/>"#).0);
    for svg in [str::from_utf8(bitmap.as_bytes()).unwrap(), &inside, &outside] {
        assert!(svg.matches("<svg").count() == 1 && svg.contains(r#"<g transform="matrix("#), "{svg}");
    }
    assert!(!inside.contains("clip-path") && outside.contains(r#"<path d="M0 0H100V2H0z"/></clipPath>"#));
    // Some programs ignore the clip path, so the background is painted again over any part of the logo outside it.
    assert_eq!([inside, outside].map(|svg| svg.matches(r##"<path fill="#FFFFFF" d="M0 0h"##).count()), [0, 1]);
}

#[test]
fn codes_with_different_logos_or_cutouts_share_no_id() {
    let gradient = |color| {
        let stops = format!(r#"<stop stop-color="{color}"/><stop offset="1"/>"#);
        embedded(&format!(
            r#"<linearGradient id="a">{stops}</linearGradient><rect id="b" width="100" height="2" fill="url(#a)"/>"#
        ))
        .0
    };
    let black = grey_picture(&|_, _| 0.0);
    let cutouts = |version| {
        let artwork = Art::new(Method::Logo, &black).render(LEVEL_M.version(version), "A", Format::Svg).unwrap();
        String::from_utf8(artwork.as_bytes().into()).unwrap()
    };
    for [first, second] in [["red", "blue"].map(gradient), [7, 8].map(cutouts)] {
        assert!(first.contains(&format!("url(#{})", ids(&first)[0])));
        assert!(ids(&first).iter().all(|id| !ids(&second).contains(id)));
    }
}

#[test]
fn a_colour_that_is_not_srgb_gives_way_to_its_fallback() {
    // Each case has what comes before the shape, and the shape's attributes.
    let cases = [
        ("", r#"style="fill:#c00;fill:color(display-p3 .5 .2 1);fill-opacity:1""#),
        ("", r#"fill="blue" style="fill:light-dark(rgb(204, 0, 0), rgb(9, 9, 9))""#),
        (r#"<style media="print">rect { fill: blue }</style>"#, r##"fill="#c00""##),
        ("<style>@media not print { rect { fill: #c00 } } @layer { .a { fill: blue } }</style>", r#"class="a""#),
        ("<style>@media (prefers-color-scheme: dark), screen { rect { fill: #c00 } }</style>", ""),
        ("", r#"fill="var(--x, var(--y, rgb(204, 0, 0)))""#),
        ("", r##"fill="#c00 icc-color(FOGRA, 0, 1, 1, 0)""##),
        ("", r#"style="--x: #c00; fill: var(--x, blue)""#),
        ("", r#"color="rgb(204 0 0)" fill="currentcolor""#),
        ("<style>:root { --brand: #c00 } .a { fill: var(--brand) }</style>", r#"class="a""#),
        ("<style>.a { fill: #c00 } /* } */ rect.a { fill: oklch(.6 .2 250) }</style>", r#"class="b a""#),
        ("<style>.a { fill: #c00 } @media (prefers-color-scheme: dark) { .a { fill: #fff } }</style>", r#"class="a""#),
        ("<style><![CDATA[ #i { fill: #c00 } svg > .a, g { fill: blue } ]]></style>", r#"id="i" class="a""#),
        ("<style>@media screen and (prefers-color-scheme: light) { .a { fill: #c00 } }</style>", r#"class="a""#),
        ("<style>@layer base { @media all { rect { FILL: #c00 } } } @media print { rect { fill: #000 } }</style>", ""),
        ("", r##"fill="light-dark(#c00, #00f)""##),
        ("", r#"style="fill:#00c;fill:rgb(204 0 0 / 80%)""#),
        ("", r##"fill="#c00" style="color:var(--unused)""##),
        ("<style>@import 'a;b'; rect { fill: #c00 !important }</style>", r#"style="fill: blue""#),
    ];
    for (before, attributes) in cases {
        let (svg, warnings) = embedded(&format!(r#"{before}<rect width="100" height="2" {attributes}/>"#));
        assert!(svg.contains(r##"fill="#cc0000""##) && warnings.is_empty(), "{before} {attributes}: {warnings:?}");
    }
}

#[test]
fn a_colour_with_no_fallback_gets_a_warning() {
    for (value, drawn) in
        [("oklch(0.628 0.2577 29.23)", "#ff0000"), ("var(--x)", "#000000"), ("color(display-p3 1 0 0)", "#")]
    {
        let (svg, warnings) = embedded(&format!(r#"<rect width="100" height="2" style="fill:{value};--x:var(--x)"/>"#));
        assert!(svg.contains(&format!(r#"<path fill="{drawn}"#)) && warnings == [Warning::SvgColor], "{value}: {svg}");
    }
}

#[test]
fn what_is_left_out_gets_a_warning() {
    let html = |content| {
        format!(
            r#"<foreignObject width="9" height="2"><p xmlns="http://www.w3.org/1999/xhtml">{content}</p></foreignObject>"#
        )
    };
    let cases = [
        ("<flowRoot><flowPara>Word</flowPara></flowRoot>".into(), Some(Warning::SvgText)),
        (html("Word"), Some(Warning::SvgText)),
        (html(""), Some(Warning::SvgUnsupported)),
        (format!("<switch>{}{BAR}</switch>", html("Word")), None),
        (r#"<meshgradient id="m"/>"#.into(), Some(Warning::SvgUnsupported)),
        (image_element("bmp", b"BM\0\0\0\0"), Some(Warning::SvgUnsupported)),
        (image_element("png", b"\x89PNG\r\n\x1A\ncut"), Some(Warning::SvgUnsupported)),
        (image_element("svg+xml", drawing(&format!("{BAR}<text>Word</text>"))), Some(Warning::SvgText)),
        (r#"<path d="M0 0h9v2z" fill="url(other.svg#a)"/>"#.into(), Some(Warning::SvgLink)),
        (r#"<style>@import url(brand.css);</style><g class="a"/>"#.into(), Some(Warning::SvgLink)),
        (r#"<g><animate attributeName="opacity" to="1"/></g>"#.into(), Some(Warning::SvgAnimation)),
        (r#"<g style="opacity:0;animation:fade 1s forwards"/>"#.into(), Some(Warning::SvgAnimation)),
        (r#"<g style="display:none"><text>Word</text><image href="sketch.png"/></g>"#.into(), None),
        (r##"<g display="none"><text id="a">Word</text></g><use href="#a"/>"##.into(), Some(Warning::SvgText)),
    ];
    for (element, warning) in cases {
        assert_eq!(embedded(&format!("{BAR}{element}")).1, Vec::from_iter(warning), "{element}");
    }
}

#[test]
fn a_style_that_is_not_applied_gets_a_warning() {
    let ignored = [
        "<style>rect:nth-of-type(1) { fill: red }</style>",
        "<style>svg { rect { fill: red } }</style>",
        "<style>@media (min-width: 9px) { rect { fill: red } }</style>",
        r#"<g style="transform:translate(50%, 0)"/>"#,
        r#"<g style="transform-box:fill-box;transform-origin:50% 50%" transform="rotate(9)"/>"#,
        r#"<g style="scale:.5"/>"#,
        r#"<g style="opacity:calc(1 / 2)"/>"#,
        r#"<path style="d:path('M0 0h9v2z')"/>"#,
        r#"<g style="clip-path:inset(0 50% 0 0)"/>"#,
        r#"<g style="stroke-width:calc(2px * 2)"/>"#,
        r#"<path pathLength="100" stroke-dasharray="75 100"/>"#,
        r#"<g transform="scale(10)" stroke="red"><path vector-effect="non-scaling-stroke"/></g>"#,
        r##"<use href="#a" style="--color:red"/>"##,
    ];
    for element in ignored {
        assert_eq!(embedded(&format!("{BAR}{element}")).1, [Warning::SvgStyle], "{element}");
    }
    let harmless = [
        "<style>a:hover, ::selection { fill: red } @font-face { font-family: A } g:not(a) {}</style>",
        r#"<g style="transform-box:fill-box;transform-origin:50% 50%;transform:none"/>"#,
        r#"<g transform="rotate(9)"><path stroke="red" vector-effect="non-scaling-stroke"/></g>"#,
        r#"<filter><feDisplacementMap scale="9"/></filter>"#,
    ];
    for element in harmless {
        assert_eq!(embedded(&format!("{BAR}{element}")).1, [], "{element}");
    }
}

#[test]
fn css_draws_the_same_as_the_attributes_that_it_stands_for() {
    let rect = |attributes| drawing(&format!(r#"<rect height="2" {attributes}/>"#));
    let gradient = |id, reference| {
        let paint = format!(r#"<linearGradient id="{id}"><stop stop-color="red"/></linearGradient>"#);
        drawing(&format!(r#"{paint}<rect width="100" height="2" fill="url(#{reference})"/>"#))
    };
    let with_root_style = |style| rect(r#"width="9""#).replace("<svg ", &format!(r#"<svg style="{style}" "#));
    let pairs = [
        [
            r#"width="50" style="transform:translateX(25px) scaleX(.5)""#,
            r#"width="50" transform="translate(25) scale(.5 1)""#,
        ]
        .map(rect),
        [r#"width="50" style="transform:rotate(1deg)""#, r#"width="50" transform="rotate(1)""#].map(rect),
        [r#"width="9" style="width:50px;height:auto""#, r#"width="50""#].map(rect),
        [gradient("é", "%C3%A9"), gradient("a", "a")],
        [gradient("é", "é"), gradient("a b", "a%20b")],
        [gradient("a b", "a b").replace("(#a b)", "('#a b')"), gradient("a", "a")],
        [r#"width="9" fill="red" style="fill:unset""#, r#"width="9""#].map(rect),
        [gradient("a%20b", "a%20b"), gradient("a", "a")],
        ["background:#036", "background-color:#036"].map(with_root_style),
    ];
    for [css, attributes] in pairs {
        let [found, expected] = [&css, &attributes].map(|file| with_logo(file, Format::Pdf));
        assert!(found.as_bytes() == expected.as_bytes() && found.warnings().is_empty(), "{css}");
    }
}

#[test]
fn white_lettering_beside_a_mark_gets_a_warning_and_a_white_tile_behind_it_does_not() {
    let mark = r#"<rect x="10" width="20" height="2" fill="red"/>"#;
    let white = |x: u8| embedded(&format!(r#"<rect x="{x}" width="50" height="2" fill="white"/>{mark}"#)).1;
    assert_eq!([white(40), white(0)], [vec![Warning::PartlyInvisibleLogo], vec![]]);
}

#[test]
fn embedded_pictures_pass_on_none_of_their_own_text() {
    let inner = drawing(r##"<rect id="R&amp;D &lt;" width="100" height="2" style="fill:var(--x, #c00)"/>"##);
    let inner = String::from_utf8(first_data_url(&embedded(&image_element("svg+xml", inner)).0)).unwrap();
    assert!(ids(&inner).len() == 1 && !inner.contains('&') && inner.contains("#cc0000"), "{inner}");

    let mut jpeg = Vec::new();
    jpeg_encoder::Encoder::new(&mut jpeg, 90).encode(&[40; 64], 8, 8, jpeg_encoder::ColorType::Luma).unwrap();
    jpeg.splice(2..2, *b"\xFF\xFE\0\x08secret");
    let passed_on = first_data_url(&embedded(&image_element("jpeg", jpeg)).0);
    assert!(passed_on.starts_with(b"\xFF\xD8") && !passed_on.windows(6).any(|bytes| bytes == b"secret"));
}

#[test]
fn utf_16_and_gzip_are_read() {
    let text = format!(r#"<?xml version="1.0" encoding="UTF-16"?>{}"#, drawing(BAR));
    let utf_16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>();
    let (marked, expected) = (format!("\u{FEFF}{text}"), with_logo(&text, Format::Pdf));
    for file in [
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(&text, u16::to_le_bytes),
        gzipped(marked.as_bytes()),
    ] {
        assert!(with_logo(file, Format::Pdf).as_bytes() == expected.as_bytes());
    }
    assert!(refusal(gzipped(b"an archive")).contains("nor SVG"));
    assert!(refusal(gzipped(&vec![b'<'; 20_000_001])).contains("over 20 MB when unpacked"));
}

#[test]
fn deep_nesting_is_read_or_named_as_the_cause() {
    let nested = |depth| drawing(&format!("{}{BAR}{}", r#"<g id="a">"#.repeat(depth), "</g>".repeat(depth)));
    assert!(Picture::from_bytes(nested(100).as_bytes()).is_ok());
    assert!(refusal(nested(200)).contains("nested over 128 deep"));
}

#[test]
fn styles_that_would_take_hours_are_refused() {
    let doubling: String = (1..16).map(|n| format!("--v{n}:{};", format!("var(--v{})", n - 1).repeat(8))).collect();
    let element = format!(r#"<g style="--v0:{};{doubling}fill:var(--v15)">{BAR}</g>"#, "a".repeat(10_000));
    assert!(refusal(drawing(&element)).contains("too complex"));
}

/// If every CSS rule were tried on every element, this file would exceed the limit on the work of matching styles.
#[test]
fn thousands_of_style_classes_are_read() {
    let rules: String = (0..6000).map(|n| format!(".c{n}{{fill:#{n:06}}}")).collect();
    let groups: String = (0..6000).map(|n| format!(r#"<g class="c{n}"/>"#)).collect();
    let (svg, _) = embedded(&format!(r#"<style>{rules}</style>{groups}<rect class="c5999" width="100" height="2"/>"#));
    assert!(svg.contains("#005999"));
}

#[test]
fn a_hidden_child_of_a_clip_path_shows_nothing_in_a_pdf() {
    let has_blue = |attribute: &str| {
        let clip = format!(r#"<clipPath id="c"><rect width="50" height="2" {attribute}/></clipPath>"#);
        let file = drawing(&format!(r#"{BAR}{clip}<rect width="100" height="2" fill="blue" clip-path="url(#c)"/>"#));
        let pdf = String::from_utf8_lossy(with_logo(file, Format::Pdf).as_bytes()).into_owned();
        assert!(pdf.contains("0.8 0 0 rg"), "the logo is drawn as shapes");
        pdf.contains("0 0 1 rg")
    };
    let attributes = ["", r#"visibility="hidden""#, r#"style="visibility:collapse""#, r#"display="none""#];
    assert_eq!(attributes.map(has_blue), [true, false, false, false]);
}
