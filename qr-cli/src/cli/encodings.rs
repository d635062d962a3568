//! The names of `--encoding`: those of the web, and those that Python and Windows have for the same encodings.

use encoding_rs::Encoding;

/// The names that differ from the web's by more than their punctuation, and the web's name for each.
const ALIASES: &[(&[&str], &str)] = &[
    (&["utf8sig", "utf8bom", "u8", "utf", "65001"], "utf-8"),
    (&["utf16", "utf16le", "u16", "1200"], "utf-16le"),
    (&["utf16be", "bigendianunicode", "1201"], "utf-16be"),
    (&["shiftjis", "mskanji", "932"], "shift_jis"),
    (&["936", "euccn"], "gbk"),
    (&["54936"], "gb18030"),
    (&["euckr", "uhc", "949", "51949"], "euc-kr"),
    (&["big5hkscs", "950"], "big5"),
    (&["eucjp", "ujis", "20932", "51932"], "euc-jp"),
    (&["iso2022jp", "50220"], "iso-2022-jp"),
    (&["macroman", "10000"], "macintosh"),
    (&["maccyrillic", "10007"], "x-mac-cyrillic"),
    (&["koi8r", "20866"], "koi8-r"),
    (&["koi8u", "21866"], "koi8-u"),
    (&["866"], "ibm866"),
    (&["tis620", "874"], "windows-874"),
    (&["latin", "28591", "20127"], "latin1"),
    (&["28592"], "iso-8859-2"),
    (&["latin7"], "iso-8859-13"),
    (&["latin8"], "iso-8859-14"),
    (&["latin9", "28605"], "iso-8859-15"),
    (&["latin10", "iso885916"], "iso-8859-16"),
];

/// How the names of the encodings that we cannot read begin, other than numbered code pages.
const UNSUPPORTED: [&str; 9] = ["utf32", "utf7", "mac", "iso2022", "iso8859", "koi8", "ebcdic", "johab", "hz"];

pub fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    let bare: String = name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    let number = ["cp", "windows", "win", "ms", "ibm", ""]
        .into_iter()
        .find_map(|prefix| bare.strip_prefix(prefix).filter(|number| number.parse::<u16>().is_ok()));
    let alias = ALIASES.iter().find(|(names, _)| names.contains(&number.unwrap_or(&bare))).map(|(_, label)| *label);
    let code_page = number.map(|number| format!("windows-{number}"));
    let mut labels = [Some(name), alias, code_page.as_deref(), Some(&bare)].into_iter().flatten();
    labels.find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())).ok_or_else(|| {
        if number.is_some() || UNSUPPORTED.iter().any(|start| bare.starts_with(start)) {
            "that encoding is not supported; convert the file to UTF-8 first, for example with iconv"
        } else if bare == "ansi" {
            "ANSI differs from country to country; give its name, which is windows-1252 in Western Europe and America"
        } else {
            "give a name such as windows-1252, macintosh or shift_jis"
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_names_of_python_and_windows_are_known() {
        let cases = [
            ("cp932 CP-932 ms932 windows-932 932 shift_jis sjis", "Shift_JIS"),
            ("cp936 gb2312 gbk", "GBK"),
            ("cp949 euc_kr uhc", "EUC-KR"),
            ("cp950 big5", "Big5"),
            ("latin-1 latin_1 iso8859_1 cp1252 Windows_1252 1252 ascii", "windows-1252"),
            ("utf-8-sig utf_8_sig utf_8 cp65001", "UTF-8"),
            ("utf16 utf_16 utf-16-le unicode", "UTF-16LE"),
            ("utf_16_be", "UTF-16BE"),
            ("macroman mac_roman", "macintosh"),
            ("iso8859_15 latin-9", "ISO-8859-15"),
            ("cp874", "windows-874"),
        ];
        for (names, expected) in cases {
            names
                .split(' ')
                .for_each(|name| assert_eq!(encoding_named(name).map(Encoding::name), Ok(expected), "{name}"));
        }
        ALIASES.iter().for_each(|(names, _)| assert!(encoding_named(names[0]).is_ok(), "{names:?}"));
    }

    #[test]
    fn an_encoding_that_is_not_supported_is_told_from_a_wrong_name() {
        let is_unsupported = |name| encoding_named(name).unwrap_err().contains("not supported");
        assert!(["cp850", "IBM437", "utf-32", "mac_greek", "iso-2022-kr"].into_iter().all(is_unsupported));
        assert!(!["", "klingon", "cp"].into_iter().any(is_unsupported));
    }
}
