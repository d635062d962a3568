//! Writes a usvg tree as elements that can be embedded in our SVG files.

use base64::prelude::{BASE64_STANDARD, Engine};
use usvg::{Indent, Tree, WriteOptions};

use crate::draw::vector::SvgContent;
use crate::encode::svg::content_id;

const EMBEDDED_SVG: &str = "data:image/svg+xml;base64,";

pub(super) fn convert(tree: &Tree) -> SvgContent {
    let document = tree.to_string(&WriteOptions { indent: Indent::None, ..WriteOptions::default() });
    let prefix = content_id("logo", &document);
    // The root `<svg>` element is replaced by a group, because some programs cannot draw a nested one.
    let children = document.split_once('>').and_then(|(_, rest)| rest.trim_end().strip_suffix("</svg>"));
    let children = rewrite_names(children.unwrap_or_default(), &prefix);

    // A group does not clip to the drawing's bounds as `<svg>` does, so add a clip path if anything lies outside.
    let (width, height) = (tree.size().width(), tree.size().height());
    let (mut definitions, mut clip) = (String::new(), String::new());
    let overflows = overflows(tree);
    if overflows {
        definitions =
            format!(r#"<defs><clipPath id="{prefix}"><path d="M0 0H{width}V{height}H0z"/></clipPath></defs>"#);
        clip = format!(r#" clip-path="url(#{prefix})""#);
    }
    let elements = format!(r#"{definitions}<g xmlns:xlink="http://www.w3.org/1999/xlink"{clip}>{children}</g>"#);
    SvgContent { size: [width, height], elements, overflows }
}

fn overflows(tree: &Tree) -> bool {
    let (width, height) = (tree.size().width(), tree.size().height());
    let tolerance = 1e-3 * width.max(height);
    // Both boxes are needed: the layer box includes filter effects, and the stroke box includes what clip paths hide.
    let layer = tree.root().abs_layer_bounding_box().map(|bounds| bounds.to_rect());
    [layer, tree.root().abs_stroke_bounding_box()].into_iter().flatten().any(|bounds| {
        bounds.left().min(bounds.top()) < -tolerance
            || bounds.right() > width + tolerance
            || bounds.bottom() > height + tolerance
    })
}

/// Rewrites every id, and every reference to one, in markup that usvg wrote.
///
/// Each id gets `prefix`, so that it cannot clash with an id of the page that the code is inlined in. Ids and the names
/// of filter results are also the only text that survives from the user's file, and usvg escapes only their quotes. So
/// in those names, every character that could have a meaning in XML or CSS is replaced by its hex code.
fn rewrite_names(markup: &str, prefix: &str) -> String {
    // usvg escapes the quotes in values, so every second part between quotes is the value of an attribute.
    let (mut rewritten, mut parts) = (String::with_capacity(markup.len()), markup.split('"'));
    while let Some(before) = parts.next() {
        rewritten += before;
        if let Some(value) = parts.next() {
            let attribute = before.rsplit(' ').next().unwrap_or_default();
            rewritten.extend(["\"", &rewrite_value(attribute, value, prefix), "\""]);
        }
    }
    rewritten
}

fn rewrite_value(attribute: &str, value: &str, prefix: &str) -> String {
    let id = |name: &str| format!("{prefix}-{}", respell(name));
    if attribute == "id=" {
        id(value)
    } else if ["result=", "in=", "in2="].contains(&attribute) {
        respell(value)
    } else if let Some(names) = value.strip_prefix("url(#").and_then(|rest| rest.strip_suffix(')')) {
        // A `filter` attribute may list several references.
        names.split(") url(#").map(|name| format!("url(#{})", id(name))).collect::<Vec<_>>().join(" ")
    } else if attribute != "xlink:href=" {
        value.into()
    } else if let Some(name) = value.strip_prefix('#') {
        format!("#{}", id(name))
    } else if let Some(data) = value.strip_prefix(EMBEDDED_SVG) {
        let embedded = BASE64_STANDARD.decode(data.trim()).unwrap_or_default();
        EMBEDDED_SVG.to_owned() + &BASE64_STANDARD.encode(rewrite_names(&String::from_utf8_lossy(&embedded), prefix))
    } else {
        // usvg puts a space before the data of a bitmap, which not every program accepts.
        value.replacen("base64, ", "base64,", 1)
    }
}

fn respell(name: &str) -> String {
    let escape = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c.into() } else { format!("_{:x}_", c as u32) };
    name.chars().map(escape).collect()
}
