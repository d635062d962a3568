//! `-h`, `--help`, `--man` and the completions. All of them are made from the definitions in `args`.

use clap::{Arg, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::args::Args;

/// `-h` fits a screen of this many columns, and 40 lines.
const SHORT_HELP_COLUMNS: usize = 80;

/// The options that `-h` shows, each with a summary that fits one line.
const COMMON_OPTIONS: &[(&str, &str)] = &[
    ("text", "The text to encode [default: standard input]"),
    ("output", "Save as .png .svg .pdf .jpg .gif .pbm .txt .c .h .rs"),
    ("format", "Use this format, whatever the extension is"),
    ("read", "Read the text from FILE"),
    ("level", "Error correction: L, M, Q or H [default: M]"),
    ("scale", "The width of a module in pixels [default: 8]"),
    ("width", "The width of the image, as in 300 or 25mm"),
    ("margin", "The width of the blank border [default: 4]"),
    ("dark", "The colour of dark modules, as in CSS"),
    ("logo", "Put a picture in the centre"),
    ("picture", "Make the whole code look like a picture"),
    ("wifi", "Join a Wi-Fi network; see --password"),
    ("batch", "Make a code for each line, or each row of a table"),
    ("captions", "Print a line of text with the code"),
    ("sheet", "Fill sheets of labels, such as L7160 or 5160"),
    ("strict", "Fail on any warning, and write nothing"),
    ("allow", "Hide one warning or note, and let it pass"),
];

/// Each example with what it does. `-h` shows only the commands of the first [`COMMON_EXAMPLES`].
const EXAMPLES: &[(&str, &str)] = &[
    ("qr https://example.com", "Draw a code in the terminal"),
    ("qr https://example.com -o code.png", "Save it as an image"),
    ("qr https://example.com --logo logo.png -o code.png", "Put a logo in its centre"),
    ("qr --wifi Office --password 'correct horse'", "Join a network"),
    ("qr --batch urls.txt -o 'out/{#}.png'", "Make a numbered file for each line"),
    (
        "qr --batch tags.csv 'https://example.com/{tag:url}' -o 'out/{tag}.svg'",
        "Make a file for each row of a table that has a column named tag",
    ),
    (
        "qr --batch tags.csv '{tag}' --strict --deny duplicate-code -o 'out/{#}.png'",
        "Write nothing if a row seems wrong, or if two rows give the same code",
    ),
    (
        "qr --batch tags.csv '{tag}' --caption '{tag}' --caption '{room}' \\\n     \
         --sheet L7160 --deny duplicate-code -o tags.pdf",
        "Fill sheets of labels, each with a code and two lines of text",
    ),
    ("qr https://example.com --picture cat.jpg -o code.png", "Make the code look like a picture"),
    ("qr --epc name=Payee iban=DE89370400440532013000 amount=12,05", "Ask for a SEPA transfer"),
    ("qr -r notes.txt --split -v 20 -o notes.png", "Write notes-01.png, notes-02.png and so on"),
    (
        "qr SN-0042 -t c --packing pages --screen 128x64 --scale 2 --invert",
        "Print a whole frame for an SSD1306 display, on which a set bit is a lit pixel",
    ),
    ("qr SN-0042 -o code.h --progmem", "Write an array for an Arduino's drawBitmap"),
    ("qr -- -5°C", "Encode a text that starts with a hyphen"),
];
const COMMON_EXAMPLES: usize = 6;

const DESCRIPTION: &str = "\
qr draws TEXT, a file or standard input as a QR code. The code is shown in the terminal, or saved with -o in the \
format that the file's extension selects. With --batch, it makes a code for each line of a list or each row of a table.

If a code may be useless, qr still makes it, and prints a warning or a note with a name. See --strict, \
--allow and --deny.";

const EXIT_STATUS: &str = "The exit status is 2 for wrong arguments, and 1 for any other error.";

pub fn short() -> String {
    let shorten = |arg: Arg| match COMMON_OPTIONS.iter().position(|(id, _)| arg.get_id() == id) {
        Some(index) => {
            let arg = arg.help(COMMON_OPTIONS[index].1).help_heading(None).display_order(index).visible_alias(None);
            let takes_values = arg.get_action().takes_values();
            arg.hide_possible_values(takes_values)
        }
        None => arg.hide(true),
    };
    let examples: String = EXAMPLES[..COMMON_EXAMPLES].iter().map(|(command, _)| format!("  {command}\n")).collect();
    let footer = format!("Examples:\n{examples}\nFor all options, and more payloads and examples, run: qr --help");
    let command = Args::command().about("Makes QR codes: in the terminal, as images, and as firmware arrays");
    command.mut_args(shorten).after_help(footer).max_term_width(SHORT_HELP_COLUMNS).render_help().to_string()
}

pub fn long() -> String {
    let examples: String = EXAMPLES.iter().map(|(command, effect)| format!("  {command}\n      {effect}\n")).collect();
    Args::command().after_help(format!("Examples:\n{examples}\n{EXIT_STATUS}")).render_long_help().to_string()
}

pub fn manual_page() -> Vec<u8> {
    let mut last_sections = Roff::new();
    last_sections.control("SH", ["EXAMPLES"]);
    for (command, effect) in EXAMPLES {
        last_sections.control("TP", []).text([roman(*command)]).text([roman(*effect)]);
    }
    last_sections.control("SH", ["EXIT STATUS"]).text([roman(EXIT_STATUS)]);

    let mut page = Vec::new();
    Man::new(Args::command().long_about(DESCRIPTION).override_usage("qr [OPTIONS] [TEXT]"))
        .render(&mut page)
        .expect("writing to memory does not fail");
    page.extend(last_sections.to_roff().bytes());
    page
}

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "qr", &mut script);
    script
}
