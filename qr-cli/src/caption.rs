//! Puts values, such as cells and pairing codes, into the text of a caption.

use std::borrow::Cow;

use unicode_bidi::{BidiClass, bidi_class};

const LEFT_TO_RIGHT_MARK: char = '\u{200E}';

pub enum Part<'a> {
    Typed(&'a str),
    Value(Cow<'a, str>),
}

/// Joins the parts of a caption.
///
/// Beside Arabic or Hebrew, Unicode reorders digits and punctuation, so that 3497-011 would print as 011-3497. An
/// invisible mark at each end of such a value keeps it in its order.
pub fn join(parts: &[Part<'_>]) -> String {
    let has_right_to_left = |text: &str| {
        !text.is_ascii() && text.chars().any(|character| matches!(bidi_class(character), BidiClass::R | BidiClass::AL))
    };
    let needs_marks = parts.iter().any(|part| has_right_to_left(part.text()));
    let texts = parts.iter().enumerate().map(|(index, part)| {
        let (Part::Value(value), true) = (part, needs_marks) else { return part.text().into() };
        // A plain number has only one order, and takes its place from the words around it. That does not hold for one
        // in a longer identifier, as in `{floor}-{tag}`.
        let rest = rest_of_word(parts, index);
        let stands_alone = has_right_to_left(&rest) || !rest.contains(char::is_alphanumeric);
        let marked = |line: &str| match line.trim() {
            "" => line.into(),
            value if has_right_to_left(value) || stands_alone && value.chars().all(char::is_numeric) => line.into(),
            value => line.replacen(value, &format!("{LEFT_TO_RIGHT_MARK}{value}{LEFT_TO_RIGHT_MARK}"), 1),
        };
        Cow::Owned(value.split_inclusive('\n').map(marked).collect())
    });
    texts.collect()
}

/// The characters on both sides of the part at `index`, up to the nearest white space.
fn rest_of_word(parts: &[Part<'_>], index: usize) -> String {
    let is_in_word = |character: &char| !character.is_whitespace();
    let before = parts[..index].iter().flat_map(|part| part.text().chars()).rev().take_while(is_in_word);
    before.chain(parts[index + 1..].iter().flat_map(|part| part.text().chars()).take_while(is_in_word)).collect()
}

impl Part<'_> {
    fn text(&self) -> &str {
        match self {
            Self::Typed(text) => text,
            Self::Value(value) => value,
        }
    }
}

/// Whether `name`, from between braces, stands for the manual pairing code.
pub fn names_manual_code(name: &str) -> bool {
    name.trim().replace(['-', ' '], "_").eq_ignore_ascii_case("manual_code")
}

/// Fills in the pairing code of a single code's caption. Outside a batch, any other braces are text.
pub fn with_manual_code(caption: &str, code: &str) -> String {
    let parts = caption.split_inclusive('}').flat_map(|piece| {
        match piece.strip_suffix('}').and_then(|rest| rest.rsplit_once('{')) {
            Some((before, name)) if names_manual_code(name) => vec![Part::Typed(before), Part::Value(code.into())],
            _ => vec![Part::Typed(piece)],
        }
    });
    join(&Vec::from_iter(parts))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_value_that_could_be_reordered_is_marked() {
        for (typed, value, expected) in [
            ("Key: ", "#a1!", "Key: #a1!"),
            ("סיסמה: ", "#a1! ", "סיסמה: |#a1!| "),
            ("رمز ", "74-01\n55-32", "رمز |74-01|\n|55-32|"),
            ("חדר ", "12", "חדר 12"),
            ("חדר ", "", "חדר "),
            ("Room ", "מחסן 3", "Room מחסן 3"),
        ] {
            let joined = join(&[Part::Typed(typed), Part::Value(value.into())]);
            assert_eq!(joined.replace(LEFT_TO_RIGHT_MARK, "|"), expected);
        }
    }

    #[test]
    fn a_number_in_an_identifier_is_marked() {
        let parts = [Part::Typed("מחסן "), Part::Value("3".into()), Part::Typed("-"), Part::Value("AB".into())];
        assert_eq!(join(&parts).replace(LEFT_TO_RIGHT_MARK, "|"), "מחסן |3|-|AB|");
    }

    #[test]
    fn a_single_caption_takes_the_pairing_code_in_any_spelling() {
        assert_eq!(with_manual_code("{a} {manual_code}/{Manual-Code} {", "1-2"), "{a} 1-2/1-2 {");
    }
}
