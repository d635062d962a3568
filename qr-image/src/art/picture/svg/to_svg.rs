//! A reduced drawing, written out as SVG again.

use usvg::{Indent, Tree, WriteOptions};

/// Starts each id, so that none clashes with those of a page that holds the code.
const PREFIX: &str = "logo-";

/// Names are all that is left of the file's own text. usvg escapes only their quotes, so they are
/// spelled again here, in letters that mean nothing to XML or CSS.
pub(super) fn of(tree: &Tree) -> String {
    let options = WriteOptions { id_prefix: Some(PREFIX.into()), indent: Indent::None, ..WriteOptions::default() };
    let written = tree.to_string(&options);
    let (mut markup, mut parts) = (String::with_capacity(written.len()), written.split('"'));
    while let Some(before) = parts.next() {
        markup += before;
        if let Some(value) = parts.next() {
            let attribute = before.rsplit(' ').next().unwrap_or_default();
            markup.extend(["\"", &respelled(attribute, value), "\""]);
        }
    }
    markup
}

fn respelled(attribute: &str, value: &str) -> String {
    if ["id=", "result=", "in=", "in2="].contains(&attribute) {
        harmless(value)
    } else if let Some(names) = value.strip_prefix("url(#").and_then(|rest| rest.strip_suffix(')')) {
        // A filter may be a list.
        names.split(") url(#").map(|name| format!("url(#{})", harmless(name))).collect::<Vec<_>>().join(" ")
    } else if let Some(name) = value.strip_prefix('#').filter(|name| name.starts_with(PREFIX)) {
        format!("#{}", harmless(name))
    } else {
        value.into()
    }
}

fn harmless(name: &str) -> String {
    let spell = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c.into() } else { format!("_{:x}_", c as u32) };
    name.chars().map(spell).collect()
}
