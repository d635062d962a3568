//! The values of attributes and CSS properties: reading them, and rewriting them into the spelling that usvg expects.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::str::FromStr;

use percent_encoding::{AsciiSet, utf8_percent_encode};
use usvg::roxmltree::Node;

use super::css;

const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";

/// The attributes of an element by name, including those that its CSS sets.
pub(super) type Properties = BTreeMap<String, String>;

/// `value` as a paint for usvg, if it is an sRGB colour, a keyword or a reference to an element of this file.
pub(super) fn srgb_paint(value: &str) -> Option<Cow<'_, str>> {
    // In SVG 1.1, a colour in another colour space follows its sRGB fallback within the same value.
    let value = ["icc-color(", "device-cmyk(", "cielab("]
        .iter()
        .find_map(|start| value.split_once(start))
        .map_or(value, |(srgb, _)| srgb)
        .trim();
    let keyword = ["none", "inherit", "currentColor"].into_iter().find(|keyword| keyword.eq_ignore_ascii_case(value));
    if let Some(paint) = keyword.or_else(|| svgtypes::Paint::from_str(value).is_ok().then_some(value)) {
        return Some(paint.into());
    }
    // usvg lacks some newer notations, such as an alpha in percent.
    let function = value.split_once('(').map_or("rgb", |(function, _)| function);
    let is_srgb = ["rgb", "rgba", "hsl", "hsla", "hwb"].iter().any(|name| name.eq_ignore_ascii_case(function));
    nearest_srgb(value).filter(|_| is_srgb).map(Cow::Owned)
}

/// The sRGB colour that is closest to `value`, in hex.
pub(super) fn nearest_srgb(value: &str) -> Option<String> {
    csscolorparser::parse(value).ok().map(|color| color.to_css_hex().to_string())
}

/// Reduces `light-dark(first, second)` to its first colour. Any other value is returned unchanged.
pub(super) fn for_light_page(value: &str) -> &str {
    let arguments = value.trim().strip_prefix("light-dark(");
    arguments.and_then(|text| Some(&text[..css::find_top_level(text, &[','])?])).unwrap_or(value)
}

/// Converts a CSS transform, such as `translateX(5px) rotate(45deg)`, to the syntax of the `transform` attribute.
/// Returns `None` if the attribute cannot express it, as with a percentage or a 3D rotation.
pub(super) fn transform_attribute(value: &str) -> Option<String> {
    let mut result = String::new();
    for call in value.split_terminator(')').filter(|call| !["", "none", "initial", "unset"].contains(&call.trim())) {
        let (function, arguments) = call.split_once('(')?;
        let arguments = arguments.replace("px", "").replace("deg", "");
        result += &match function.trim() {
            "translateX" => format!("translate({arguments} 0)"),
            "translateY" => format!("translate(0 {arguments})"),
            "scaleX" => format!("scale({arguments} 1)"),
            "scaleY" => format!("scale(1 {arguments})"),
            // A move toward the viewer changes nothing in a flat drawing.
            "translateZ" => String::new(),
            function => format!("{function}({arguments})"),
        };
    }
    svgtypes::Transform::from_str(&result).is_ok().then_some(result)
}

/// Percent-encodes an `id` and the references to it alike, so that `url(#%C3%A9)` and `url(#é)` both find `id="é"`.
/// The value of any other attribute is returned unchanged.
pub(super) fn with_encoded_id<'a>(attribute: &str, value: &'a str) -> Cow<'a, str> {
    // `utf8_percent_encode` always encodes non-ASCII characters, so only the space is listed.
    let encode = |id| utf8_percent_encode(id, const { &AsciiSet::EMPTY.add(b' ') });
    if attribute == "id" || attribute == "href" && value.starts_with('#') {
        encode(value).into()
    } else if let Some((reference, fallback)) = value.strip_prefix("url(").and_then(|rest| rest.split_once(')')) {
        format!("url({}){fallback}", encode(reference.trim())).into()
    } else {
        value.into()
    }
}

/// The value of `href`, or else of the older `xlink:href`.
pub(super) fn link_target<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let in_namespace =
        |namespace| node.attributes().find(|found| found.name() == "href" && found.namespace() == namespace);
    in_namespace(None).or_else(|| in_namespace(Some(XLINK_NAMESPACE))).map(|attribute| attribute.value())
}
