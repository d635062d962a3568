//! SVG files as logos.

use image::GenericImageView;

use crate::support::*;

const DISC: &str = r##"<circle cx="5" cy="5" r="5" fill="#c80000"/>"##;

fn with_drawing(elements: &str) -> Folder {
    let (folder, names) =
        (Folder::new(), r#"xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink""#);
    folder.write(
        "l.svg",
        format!(r#"<?xml version="1.0"?><svg {names} viewBox="0 0 10 10" onload="alert()">{elements}</svg>"#),
    );
    folder
}

#[test]
fn an_svg_logo_works_in_every_format_and_stays_a_vector_where_it_can() {
    let folder = with_drawing(DISC);
    for format in ["png", "gif", "jpeg"] {
        let image = folder.image(&format!("{URL} --logo l.svg -t {format}"));
        let [red, green, ..] = image.get_pixel(image.width() / 2, image.height() / 2).0;
        assert!(scan(&image) == URL && red.abs_diff(200) < 8 && green < 8, "{format}");
    }
    let svg = folder.text("A --logo l.svg -t svg");
    assert!(svg.contains("#c80000") && !svg.contains("<image"));
    let has_bitmap =
        |folder: Folder| folder.piped("A --logo l.svg -t pdf", b"").windows(15).any(|name| name == b"/Subtype /Image");
    assert!(!has_bitmap(folder) && has_bitmap(with_drawing(&format!(r#"<g opacity=".8">{DISC}</g>"#))));
}

#[test]
fn no_script_style_or_link_is_copied_to_the_output() {
    let name = "a&amp;&lt;script&gt;&quot;) url(http://example.com/";
    let folder = with_drawing(&format!(
        r#"<script>alert()</script><style>@import "http://example.com/a.css";</style>
        <foreignObject><iframe xmlns="http://www.w3.org/1999/xhtml" src="javascript:alert()"/></foreignObject>
        <filter id="f"><feOffset result="{name}"/><feOffset in="{name}"/></filter>
        <a x:href="javascript:alert()" onclick="alert()"><g id="{name}" filter="url(#f)">{DISC}</g></a>
        <set attributeName="onload" to="alert()"/>"#
    ));
    folder.says("A --logo l.svg -o a.svg", b"", 0, "without its animation");
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    assert!(svg.contains("#c80000") && svg.contains(r#"filter="url(#logo-"#) && svg.contains(r#"-f)""#));
    for active in ["alert", "<script", "example.com", "<style", "<set", "iframe", "&"] {
        assert!(!svg.contains(active), "{active}: {svg}");
    }
}

#[test]
fn other_files_are_not_read() {
    let plain = with_drawing(DISC).piped("A --logo l.svg -t png", b"");
    let elsewhere = Folder::new();
    drawing(20).save(elsewhere.path("p.png")).unwrap();
    for target in ["p.png".into(), elsewhere.path("p.png").display().to_string()] {
        let folder = with_drawing(&format!(r#"{DISC}<image x:href="{target}" width="10" height="10"/>"#));
        folder.write("p.png", elsewhere.read("p.png"));
        folder.says("A --logo l.svg -o a.png", b"", 0, "links to another file");
        assert_eq!(folder.read("a.png"), plain);
    }
    elsewhere.write("disc.xml", DISC);
    elsewhere
        .write("l.svg", r#"<!DOCTYPE svg [<!ENTITY disc SYSTEM "disc.xml">]><svg viewBox="0 0 10 10">&disc;</svg>"#);
    elsewhere.says("A --logo l.svg -t svg", b"", 1, "is broken");
}

#[test]
fn what_cannot_be_drawn_is_named() {
    let text = r#"<text y="9">Word</text>"#;
    with_drawing(&format!("{DISC}{text}")).says("A --logo l.svg -o a.png", b"", 0, "convert it to outlines");
    let nested = format!("{}{DISC}{}", "<g>".repeat(5000), "</g>".repeat(5000));
    for (elements, words) in
        [(text, "convert it to outlines"), ("", "draws nothing"), ("<g>", "is broken"), (&nested, "nested over")]
    {
        with_drawing(elements).says("A --logo l.svg -t png", b"", 1, words);
    }
}

#[test]
fn a_drawing_that_would_take_hours_or_terabytes_is_refused() {
    let filtered = |effect| format!(r#"<filter id="f">{effect}</filter><g filter="url(#f)">{DISC}</g>"#);
    let copies = (1..6)
        .map(|level| format!(r#"<g id="g{level}">{}</g>"#, format!(r##"<use href="#g{}"/>"##, level - 1).repeat(8)));
    for elements in [
        filtered(r#"<feTurbulence baseFrequency="1" numOctaves="2000000"/>"#),
        filtered(r#"<feMorphology radius="3"/>"#),
        format!(r#"<pattern id="p" width="1e5" height="1e5">{DISC}</pattern><path d="M0 0h9v9z" fill="url(#p)"/>"#),
        r#"<path d="M0 5h10" stroke="red" stroke-dasharray=".00002"/>"#.into(),
        format!(r#"<g id="g0">{DISC}</g>{}"#, copies.collect::<String>()),
    ] {
        with_drawing(&elements).says("A --logo l.svg -t png", b"", 1, "too complex");
    }
}
