//! Text and SVG, read back module for module.

use const_qr::render::{Color, Style, Svg, Text};
use const_qr::{Qr, qr, qr_svg, qr_text};

static CODES: [&Qr; 4] = [qr!("HELLO WORLD"), qr!("A", version = 20), qr!("1", L, micro), qr!("1", rmqr)];

fn with_margin(code: &Qr, margin: usize, extra_rows: usize) -> Vec<Vec<bool>> {
    let row = |y: usize| {
        (0..code.width() + 2 * margin).map(|x| code.get(x.wrapping_sub(margin), y.wrapping_sub(margin))).collect()
    };
    (0..code.height() + 2 * margin + extra_rows).map(row).collect()
}

fn read_half_blocks(text: &str, ink_is_dark: bool) -> Vec<Vec<bool>> {
    let half = |line: &str, ink: &str| line.chars().map(|cell| ink.contains(cell) == ink_is_dark).collect();
    text.lines().flat_map(|line| [half(line, "▀█"), half(line, "▄█")]).collect()
}

#[test]
fn every_style_equals_the_matrix() {
    for (code, margin, invert) in
        CODES.into_iter().flat_map(|code| [(code, 0, false), (code, 1, true), (code, 4, false)])
    {
        let text = Text::new(code).quiet_zone(margin as u8).invert(invert);
        // Every height is odd, so the last line has a spare half, which must be light.
        assert_eq!(read_half_blocks(&text.to_string(), !invert), with_margin(code, margin, 1));

        let coloured: String =
            text.to_string().lines().map(|line| format!("\x1B[38;5;16;48;5;231m{line}\x1B[0m\n")).collect();
        assert_eq!(text.style(Style::Ansi).to_string(), coloured);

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
