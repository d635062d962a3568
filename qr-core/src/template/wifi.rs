//! Compile time: finds a constant that would break the name or the key in a `WIFI:` template.

use crate::types::error::Error;

pub(super) const NOT_ESCAPED: Error = Error::Invalid {
    reason: "a `;` or a last `\\` in the fixed text ends the Wi-Fi name or key too early or too late; \
             put a backslash before it, or pass the text through `Wifi::escape` to a bounded field",
};

/// Whether a `constant` that starts inside a name or a key lacks an escape. It may end that value on purpose, as
/// `Lamp;T:WPA` does, but then the next entry must follow. `next` is the fixed text after it, if no field comes first.
#[inline]
pub(super) const fn cuts_value(constant: &str, next: Option<&str>) -> bool {
    let mut rest = constant.as_bytes();
    loop {
        rest = match (rest, next) {
            ([], _) => return false,
            ([b';'], Some(next)) => return !can_follow_entry(next.as_bytes()),
            ([b';'] | [b'\\'], _) => return true,
            ([b';', later @ ..], _) => return !can_follow_entry(later),
            ([b'\\', _, later @ ..] | [_, later @ ..], _) => later,
        };
    }
}

/// Whether `text` is the end of the settings, or starts with the name of an entry, such as `T:` or `PH2:`.
#[inline]
const fn can_follow_entry(text: &[u8]) -> bool {
    matches!(text, [] | [b';'] | [b'A'..=b'Z', b':', ..] | [b'P', b'H', b'2', b':', ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_constant_may_end_a_value_only_before_the_next_entry() {
        for (constant, next, is_cut) in [
            ("Lamp", Some(";T:WPA"), false),
            (r"a\;b\\", None, false),
            ("Lamp;T:WPA", Some(";P:"), false),
            ("Lamp;", Some("T:WPA;P:"), false),
            ("key;", Some(";"), false),
            ("key;;", Some(""), false),
            ("Bar;Grill", Some(";T:WPA"), true),
            ("pa;ss:word", Some(";;"), true),
            ("key;", Some(";T:WPA;;"), true),
            ("key;", Some(";;"), true),
            ("Lamp;", None, true),
            (r"key\", Some(";;"), true),
        ] {
            assert_eq!(cuts_value(constant, next), is_cut, "{constant} {next:?}");
        }
    }
}
