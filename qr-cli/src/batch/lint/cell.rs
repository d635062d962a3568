//! Lints of one cell's value. Their messages have no subject: the caller adds the column's name.

use encoding_rs::WINDOWS_1252;
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Name};
use crate::payload::is_digits;

/// Returns a warning if a spreadsheet or a database seems to have damaged or replaced the cell's value.
pub fn value_warning(cell: &str) -> Option<Diagnostic> {
    use Name::{DamagedCell, GarbledText, HiddenCharacter, Placeholder};
    // A spreadsheet takes a phone number such as +49 170 for a formula, unless it is typed after an apostrophe.
    let is_quoted_number = cell.strip_prefix('\'').is_some_and(|rest| is_digits(rest) || rest.starts_with('+'));
    let (name, message) = if is_rounded_number(cell) {
        (
            DamagedCell,
            "seems to have been rounded by a spreadsheet, as in 1.2E+12; format the column as text, and enter it again",
        )
    } else if cell.strip_suffix(".0").is_some_and(|whole| whole.len() >= 6 && is_digits(whole)) {
        (
            DamagedCell,
            "is a long whole number with .0 at its end, as some programs export it; export the column as text",
        )
    } else if is_spreadsheet_error(cell) {
        (DamagedCell, "is a spreadsheet's error value, such as #N/A; correct the cell")
    } else if is_formula(cell) || is_quoted_number {
        (
            DamagedCell,
            "is a spreadsheet formula or escape, such as =\"007\", and is stored as typed; export the plain value",
        )
    } else if matches!(cell, "NULL" | "(null)" | "NaN" | "nan" | "NaT" | "<NA>" | "N/A" | "undefined" | "\\N") {
        (Placeholder, "is a placeholder for a missing value, such as NULL; fill the cell, or remove the row")
    } else if cell.contains('\u{FFFD}') {
        (
            GarbledText,
            "has the replacement character U+FFFD, so text was lost in a conversion; export it again as UTF-8",
        )
    } else if is_in_wrong_encoding(cell) {
        (GarbledText, "seems to have been read in the wrong encoding, as when ü becomes Ã¼; export it again as UTF-8")
    } else if cell.contains(['\u{FEFF}', '\x1A', '\x1B']) || cell.contains("_x000D_") {
        (HiddenCharacter, "has an invisible character, such as a byte-order mark or Excel's _x000D_; remove it")
    } else {
        return None;
    };
    Some(Diagnostic::new(name, message))
}

pub fn padding_warning(cell: &str) -> Option<Diagnostic> {
    let message = "has white space around it, which is kept; remove that with --trim";
    (cell.trim() != cell).then(|| Diagnostic::new(Name::WhiteSpace, message))
}

/// Returns a warning if the cell has characters that look like ordinary ones but do not compare equal to them.
pub fn lookalike_warning(cell: &str) -> Option<Diagnostic> {
    let message = if cell.is_ascii() {
        return None;
    } else if cell.contains(['\u{A0}', '\u{2007}', '\u{202F}']) {
        "has a no-break space, which is kept and does not match typed text; replace it with an ordinary space"
    } else if cell.contains(is_invisible) {
        "has an invisible character, such as a zero-width space or a mark of text direction; remove it"
    } else if cell.nfc().count() < cell.chars().count() {
        "stores an accent apart from its letter, so it does not match typed text; convert the file to Unicode NFC"
    } else {
        return None;
    };
    Some(Diagnostic::new(Name::HiddenCharacter, message))
}

/// The characters that come along when text is copied from a web page or a chat. The zero-width joiner and non-joiner
/// are not among them, because emoji and some scripts need those.
fn is_invisible(character: char) -> bool {
    let is_direction_mark =
        matches!(character, '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    is_direction_mark || matches!(character, '\u{AD}' | '\u{200B}' | '\u{2060}')
}

/// Whether the cell is UTF-8 that was once read as Windows-1252, or has a control character from U+0080 to U+009F.
/// Real text has none of those, but the letters of other old encodings turn into them.
fn is_in_wrong_encoding(cell: &str) -> bool {
    if cell.is_ascii() {
        return false;
    }
    let (bytes, _, has_other_characters) = WINDOWS_1252.encode(cell);
    // Misread Latin, Cyrillic and punctuation start with these letters. Other matches, such as "É®", are chance.
    let is_misread_utf8 =
        !has_other_characters && cell.contains(['Â', 'Ã', 'Ä', 'Å', 'Ð', 'Ñ', 'â']) && str::from_utf8(&bytes).is_ok();
    is_misread_utf8 || cell.contains(|c| matches!(c, '\u{80}'..='\u{9F}'))
}

fn is_rounded_number(cell: &str) -> bool {
    let Some((mantissa, exponent)) = cell.split_once(['E', 'e']) else { return false };
    // Without a fraction or a sign, as in 12E34, it is more likely a serial number.
    let (has_fraction, has_sign) = (mantissa.contains(['.', ',']), exponent.starts_with('+'));
    exponent.parse::<u8>().is_ok_and(|exponent| has_fraction || has_sign && exponent > 10)
        && mantissa.replace(',', ".").parse::<f64>().is_ok()
}

/// Recognises a spreadsheet's error values by their pattern and not from a list, because they are translated into each
/// language: `#VALUE!`, `#WERT!`, `#¡VALOR!`.
fn is_spreadsheet_error(cell: &str) -> bool {
    /// The errors that do not fit the pattern. Most are translations of `#N/A`, and the last ones are from Access.
    const OTHERS: &str = "N/A NV N/D N/B NB I/T Н/Д Δ/Υ YOK HIÁNYZIK NENÍ_K_DISPOZICI GETTING_DATA \
                          Error Fehler Deleted Gelöscht Name? Num! Type!";
    /// LibreOffice writes one of these words and a number, as in `Err:502`.
    const ERROR_WORDS: &str =
        "Err Error Errore Erreur Erro Fehler Fout Fel Fejl Feil Virhe Chyba Błąd Hiba Hata Ошибка";
    let is_among = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    if let Some(name) = cell.strip_prefix('#') {
        // Only the error for a division by zero has a digit. A password such as #SUMMER2024! is not an error.
        let word = name.strip_suffix("/0!").or(name.strip_suffix(['!', '?'])).unwrap_or_default();
        let is_capitals =
            word.contains(char::is_alphabetic) && !word.contains(|c: char| c.is_lowercase() || c.is_ascii_digit());
        // A column that is too narrow shows `####`.
        let is_overflow = name.len() >= 2 && name.bytes().all(|byte| byte == b'#');
        return is_capitals || is_among(OTHERS, name) || is_overflow;
    }
    cell.split_once(':').is_some_and(|(word, number)| is_digits(number.trim()) && is_among(ERROR_WORDS, word.trim()))
}

fn is_formula(cell: &str) -> bool {
    cell.strip_prefix('=').is_some_and(|rest| {
        // A function such as `SUM(`, or a reference such as `A1`, starts with capitals.
        let after_name = rest.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '$');
        let has_name = after_name.len() < rest.len();
        rest.starts_with(['"', '+']) || has_name && after_name.starts_with(|c: char| c == '(' || c.is_ascii_digit())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lint(cell: &str) -> Option<Name> {
        value_warning(cell.trim()).or(padding_warning(cell)).or(lookalike_warning(cell)).map(|warning| warning.name)
    }

    #[test]
    fn a_suspicious_cell_is_named() {
        let cases: [(Name, &[&str]); 9] = [
            (Name::DamagedCell, &["#NV", "#WERT!", "#SPILL!", "#¡VALOR!", "#ИМЯ?", "#N/D", "#DIV/0!", "#Δ/Υ", "#####"]),
            (Name::DamagedCell, &["Err:502", "Fehler:502", "#Fehler", "Err :502", "Ошибка:502"]),
            (Name::DamagedCell, &["=\"007\"", "=A1*2", "'007", "'+49 170 1", "=+49 170"]),
            (Name::DamagedCell, &["1.2e+12", "4.00638E12", "4006381333931.0"]),
            (Name::Placeholder, &["NULL", "<NA>"]),
            (Name::GarbledText, &["Gr\u{FFFD}n", "MÃ¼ller", "M\u{81}ller"]),
            (Name::HiddenCharacter, &["A1_x000D_", "\x1B[1mA", "\u{202A}A1\u{202C}", "A\u{200B}1"]),
            (Name::HiddenCharacter, &["SN\u{A0}1", "Cafe\u{301}"]),
            (Name::WhiteSpace, &["SN-1 ", "\tSN-1"]),
        ];
        for (name, cells) in cases {
            cells.iter().for_each(|cell| assert_eq!(lint(cell), Some(name), "{cell:?}"));
        }
    }

    #[test]
    fn an_honest_cell_is_silent() {
        let like_errors = ["#12", "#FF0000", "#summer!", "#SUN24!", "Err", "null"];
        let like_conversions = ["=x", "1E+5", "12E34", "12.0", "'s-Hertogenbosch", "SÃO", "NESCAFÉ®", "Café"];
        for cell in like_errors.into_iter().chain(like_conversions) {
            assert_eq!(lint(cell), None, "{cell:?}");
        }
    }
}
