//! Text at a scale and one line at a time, as loggers and terminal interfaces use it.

use const_qr::render::{Style, Text};
use const_qr::{Qr, qr};

use super::terminals::cells;
use crate::documents::{CODES, with_margin};

const STYLES: [Style; 3] = [Style::HalfBlocks, Style::Ascii, Style::Ansi];

/// The rows of pixels that one line shows. A pixel is `true` where it has the foreground colour.
fn pixels(line: &str, style: Style) -> Vec<Vec<bool>> {
    let row = |glyphs: &str| Vec::from_iter(line.chars().map(|cell| glyphs.contains(cell)));
    match style {
        Style::Ascii => vec![row("#").into_iter().step_by(2).collect()],
        Style::Ansi => [0, 1].map(|half| cells(line).iter().map(|cell| cell.halves[half] == 0).collect()).into(),
        _ => vec![row("▀█"), row("▄█")],
    }
}

#[test]
fn lines_show_the_scaled_code_and_have_the_stated_size() {
    for (code, style) in [CODES[0], CODES[3]].into_iter().flat_map(|code| STYLES.map(|style| (code, style))) {
        for (scale, margin, invert) in [(1, 4, false), (2, 0, true), (3, 1, false), (4, 2, false), (5, 20, true)] {
            let text = Text::new(code).style(style).scale(scale as u16).quiet_zone(margin as u8).invert(invert);
            let lines = Vec::from_iter(text.lines().map(|line| line.to_string()));
            let whole = lines.join("\n") + "\n";
            assert_eq!((text.rows(), text.lines().len(), text.byte_len()), (lines.len(), lines.len(), whole.len()));
            assert_eq!((text.write(&mut vec![0; whole.len()]), text.to_string()), (Ok(&*whole), whole.clone()));
            let width = |line: &String| if style == Style::Ansi { cells(line).len() } else { line.chars().count() };
            assert!(lines.iter().all(|line| width(line) == text.columns()));

            let (modules, drawn) = (with_margin(code, margin, 1), lines.iter().flat_map(|line| pixels(line, style)));
            let height = (modules.len() - 1) * scale;
            let expected = (0..if style == Style::Ascii { height } else { height.next_multiple_of(2) }).map(|y| {
                Vec::from_iter((0..modules[0].len() * scale).map(|x| modules[y / scale][x / scale] != invert))
            });
            assert!(drawn.eq(expected), "{style:?} at scale {scale}");
        }
    }
}

#[test]
fn the_extreme_scales_are_measured_at_once() {
    let text = Text::new(CODES[0]).scale(0);
    assert_eq!((text.columns(), text.rows(), text.byte_len(), text.to_string()), (0, 0, 0, String::new()));
    assert_eq!(text.write(&mut [0; 9]).unwrap_err().to_string(), "the scale must be at least 1");

    let (huge, side) = (text.style(Style::Ascii).scale(u16::MAX), 29 * 65_535);
    assert_eq!((huge.columns(), huge.rows()), (2 * side, side));
    assert_eq!(huge.byte_len(), (2 * side + 1).saturating_mul(side));
    assert!(huge.write(&mut [0; 9]).is_err());
}

#[test]
fn a_logger_prefixes_every_line() {
    fn log_code(code: &Qr, mut info: impl FnMut(std::fmt::Arguments<'_>)) {
        for line in Text::new(code).style(Style::Ansi).lines() {
            info(format_args!("{line}"));
        }
    }

    let (code, mut log) = (qr!("MT:Y.K9042C00KA0648G00"), Vec::new());
    log_code(code, |message| log.push(format!("INFO {message}")));
    let whole = Text::new(code).style(Style::Ansi).to_string();
    assert_eq!(log, Vec::from_iter(whole.lines().map(|line| format!("INFO {line}"))));
    // Each record restores the terminal's colours, so the next prefix is not coloured.
    assert!(log.iter().all(|record| record.ends_with("\x1B[0m")));
}

#[test]
fn a_terminal_widget_takes_the_largest_scale_that_fits() {
    fn render(code: &Qr, (columns, rows): (usize, usize)) -> Option<Vec<String>> {
        let fits = |text: &Text<'_>| text.columns() <= columns && text.rows() <= rows;
        let text = (1..).map(|scale| Text::new(code).scale(scale)).take_while(fits).last()?;
        let indent = " ".repeat((columns - text.columns()) / 2);
        Some(text.lines().map(|line| format!("{indent}{line}")).collect())
    }

    let size = |pane| render(CODES[0], pane).map(|lines| (lines[0].chars().count(), lines.len()));
    assert_eq!([(80, 24), (80, 29), (28, 50), (29, 14)].map(size), [Some((54, 15)), Some((69, 29)), None, None]);
}
