//! Text and SVG, read back module for module.

use const_qr::render::{Color, Style, Svg, Text};
use const_qr::{Error, Qr, QrBuf, Run, qr, qr_svg, qr_text};

pub static CODES: [&Qr; 4] = [qr!("HELLO WORLD"), qr!("A", version = 20), qr!("1", L, micro), qr!("1", rmqr)];

pub fn with_margin(code: &Qr, margin: usize, extra_rows: usize) -> Vec<Vec<bool>> {
    let row = |y: usize| {
        (0..code.width() + 2 * margin).map(|x| code.get(x.wrapping_sub(margin), y.wrapping_sub(margin))).collect()
    };
    (0..code.height() + 2 * margin + extra_rows).map(row).collect()
}

fn read_half_blocks(text: &str, foreground_is_dark: bool) -> Vec<Vec<bool>> {
    let half =
        |line: &str, glyphs: &str| line.chars().map(|cell| glyphs.contains(cell) == foreground_is_dark).collect();
    text.lines().flat_map(|line| [half(line, "▀█"), half(line, "▄█")]).collect()
}

#[test]
fn half_blocks_and_ascii_equal_the_matrix() {
    for (code, margin, invert) in
        CODES.into_iter().flat_map(|code| [(code, 0, false), (code, 1, true), (code, 4, false), (code, 70, true)])
    {
        let text = Text::new(code).quiet_zone(margin as u8).invert(invert);
        // Every height is odd, so the lower half of the last line is unused, and must be light.
        assert_eq!(read_half_blocks(&text.to_string(), !invert), with_margin(code, margin, 1));

        let cell = |dark: &bool| if *dark != invert { "##" } else { "  " };
        let ascii: String =
            with_margin(code, margin, 0).iter().map(|row| row.iter().map(cell).collect::<String>() + "\n").collect();
        assert_eq!(text.style(Style::Ascii).to_string(), ascii);
    }
}

#[test]
fn display_has_the_quiet_zone_of_the_family() {
    for (code, margin) in CODES.into_iter().zip([4, 4, 2, 2]) {
        assert_eq!(read_half_blocks(&code.to_string(), true), with_margin(code, margin, 1));
    }
}

#[test]
fn the_svg_path_equals_the_matrix_in_merged_runs() {
    for code in CODES {
        let svg = Svg::new(code).quiet_zone(3).to_string();
        let (width, height) = (code.width() + 6, code.height() + 6);
        assert!(svg.contains(&format!(r#"viewBox="0 0 {width} {height}" shape-rendering="crispEdges""#)));
        assert_eq!(svg.matches("<path").count(), 1);
        let mut drawn = vec![vec![false; width]; height];
        for run in svg.split(" d=\"").nth(1).unwrap().strip_suffix("\"/></svg>\n").unwrap().split_terminator('z') {
            let numbers: Vec<i32> = run[1..].split([' ', 'h', 'v']).map(|number| number.parse().unwrap()).collect();
            let [x, y, len, 1, back] = numbers[..] else { panic!("{run}") };
            assert!(back == -len && !drawn[y as usize][x as usize - 1], "{run}");
            drawn[y as usize][x as usize..][..len as usize].fill(true);
        }
        assert_eq!(drawn, with_margin(code, 3, 0));
    }
}

#[test]
fn svg_colours_and_size() {
    let svg = Svg::new(CODES[3]);
    assert!(svg.to_string().contains(r##"svg" viewBox="0 0 31 15" shape-rendering="crispEdges"><rect width="31" height="15" fill="#FFFFFF"/><path fill="#000000" d="M2 2h7"##));
    let styled = svg.scale(10).dark(Color { alpha: 5, ..Color::rgb(1, 2, 171) }).light(Color::TRANSPARENT).to_string();
    assert!(styled.contains(r#" width="310" height="150" viewBox"#) && !styled.contains("<rect"));
    assert!(styled.contains(r##"<path fill="#0102AB" fill-opacity="0.019" d="##));

    let faint = Color { alpha: 128, ..Color::BLACK };
    let longest = Svg::new(CODES[1]).scale(u16::MAX).quiet_zone(u8::MAX).dark(faint).light(faint).to_string();
    assert!(longest.contains(r#"crispEdges"><rect"#) && longest.contains(r#"0.501" d="M255 255h7"#));
}

#[test]
fn an_svg_has_exactly_the_width_that_is_asked_for() {
    let size = |svg: Svg<'_>| {
        let text = svg.to_string();
        assert_eq!(text.len(), svg.byte_len());
        text.split_once("/svg\"").unwrap().1.split_once(" shape-").unwrap().0.to_owned()
    };
    let (square, wide) = (Svg::new(CODES[0]), Svg::new(CODES[3]));
    assert_eq!(size(square.scale(3).width(57)), r#" width="57" height="57" viewBox="0 0 29 29""#);
    assert_eq!(size(square.width(57).scale(3)), r#" width="87" height="87" viewBox="0 0 29 29""#);
    assert_eq!(size(wide.width(400)), r#" width="400" height="193.549" viewBox="0 0 31 15""#);
    assert_eq!(size(square.width_mm(25.0)), r#" width="25mm" height="25mm" viewBox="0 0 29 29""#);
    assert_eq!(size(wide.width_mm(31.062)), r#" width="31.062mm" height="15.03mm" viewBox="0 0 31 15""#);
    assert_eq!(size(square.width_mm(0.7)), r#" width="0.7mm" height="0.7mm" viewBox="0 0 29 29""#);
    for without_size in [square.width(0), square.width_mm(f32::NAN), square.width_mm(-1.0)] {
        assert_eq!(size(without_size), size(square));
    }
    assert_eq!(size(Svg::new(&QrBuf::<0>::new()).quiet_zone(0).width(9)), r#" viewBox="0 0 0 0""#);

    let faint = Color { alpha: 128, ..Color::BLACK };
    let longest = wide.width_mm(f32::MAX).quiet_zone(u8::MAX).dark(faint).light(faint).to_string();
    assert!(longest.contains(r#"width="4294967.295mm""#) && longest.contains(r#"0.501" d="M255 255h7"#));
}

#[test]
fn the_svg_path_has_every_run_at_every_size() {
    for (code, margin) in [(qr!("A", version = 40), 255), (qr!([0; 2953], L, mask = 1), 0), (CODES[1], 4)] {
        let run = |Run { x, y, len }| format!("M{} {}h{len}v1h-{len}z", x + margin, y + margin);
        let svg = Svg::new(code).quiet_zone(margin as u8);
        let end = format!(" d=\"{}\"/></svg>\n", code.runs().map(run).collect::<String>());
        assert!(svg.to_string().ends_with(&end) && svg.to_string().len() == svg.byte_len());
    }
}

#[test]
fn the_path_and_the_view_box_are_those_of_the_document() {
    for (code, margin) in CODES.into_iter().zip([4, 255, 0, 1]) {
        let svg = Svg::new(code).quiet_zone(margin).width(300);
        let (document, view_box, path) = (svg.to_string(), svg.view_box(), svg.path_data());
        assert!(document.contains(&format!(" viewBox=\"{view_box}\" ")), "{view_box}");
        assert!(document.contains(&format!(" d=\"{path}\"/>")), "{path}");
    }
}

#[test]
fn colours_are_read_from_hex() {
    const MAROON: Result<Color, Error> = Color::from_hex("#800000");
    assert_eq!(MAROON, Ok(Color::rgb(128, 0, 0)));
    assert_eq!("1dB954".parse(), Ok(Color::rgb(0x1D, 0xB9, 0x54)));
    assert_eq!("#f0a".parse(), Ok(Color::rgb(0xFF, 0, 0xAA)));
    assert_eq!("#1234".parse(), Ok(Color { r: 0x11, g: 0x22, b: 0x33, alpha: 0x44 }));
    assert_eq!("#01020380".parse(), Ok(Color { r: 1, g: 2, b: 3, alpha: 0x80 }));
    for text in ["", "#", "#12", "#12345", "#1234567", "#123456789", "##123", "#12g", "+12", " #123", "#éé", "red"] {
        assert!(text.parse::<Color>().unwrap_err().to_string().contains("hex digits"), "{text}");
    }
}

#[test]
fn a_slice_gets_the_same_output_or_nothing() {
    let (text, svg) = (Text::new(CODES[1]).style(Style::Ansi), Svg::new(CODES[1]));
    let mut buffer = vec![0; text.byte_len()];
    assert!(text.write(&mut buffer[1..]).is_err() && buffer.iter().all(|byte| *byte == 0));
    assert_eq!(text.write(&mut buffer).unwrap(), text.to_string());
    let mut buffer = vec![0; svg.byte_len() + 9];
    assert!(svg.write(&mut buffer[10..]).is_err() && buffer.iter().all(|byte| *byte == 0));
    assert_eq!(svg.write(&mut buffer).unwrap(), svg.to_string());
}

#[test]
fn baked_documents_equal_those_made_at_run_time() {
    static TEXT: &str = qr_text!(CODES[0], style = Style::Ascii, quiet_zone = 1);
    static SVG: &str = qr_svg!(qr!("HELLO WORLD"), scale = 4);
    assert_eq!(TEXT, Text::new(CODES[0]).style(Style::Ascii).quiet_zone(1).to_string());
    assert_eq!(SVG, Svg::new(CODES[0]).scale(4).to_string());
}

#[test]
fn a_title_is_escaped_alike_in_every_output() {
    let plain = Svg::new(CODES[1]).width_mm(4_000_000.1).quiet_zone(255).light(Color { alpha: 1, ..Color::WHITE });
    let plain = plain.dark(Color { alpha: 1, ..Color::BLACK });
    assert_eq!(plain.title("").to_string(), plain.to_string());

    let title = "<ü> & \"😀\"\0\x1B\u{9B}\u{FFFF}".repeat(100);
    let svg = plain.title(&title);
    let element = format!(r#" role="img"><title>{}</title><rect"#, "&lt;ü&gt; &amp; &quot;😀&quot;    ".repeat(100));
    let expected = plain.to_string().replacen("><rect", &element, 1);
    assert_eq!(svg.to_string(), expected);
    assert_eq!(svg.write(&mut vec![0; svg.byte_len()]), Ok(expected.as_str()));
    let uri = svg.data_uri();
    assert_eq!(uri.write(&mut vec![0; uri.byte_len()]), Ok(uri.to_string().as_str()));
}
