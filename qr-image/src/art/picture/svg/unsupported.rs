//! Finds the parts of an SVG file that a browser or an editor would draw, but that are left out or drawn differently.

use std::str::FromStr;

use usvg::roxmltree::{Document, Node};

use super::values::{Properties, link_target};
use crate::warning::Warning;

/// The warning for an element that is left out.
pub(super) fn element_warning(node: Node<'_, '_>) -> Option<Warning> {
    let has_text =
        || node.descendants().any(|part| part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty()));
    // In a `<switch>`, the next element is the fallback for viewers that cannot draw this one.
    let has_fallback = || {
        node.parent().is_some_and(|parent| parent.tag_name().name() == "switch")
            && node.next_sibling_element().is_some()
    };
    let is_external = |target: &str| !target.trim().starts_with('#') && !target.trim().starts_with("data:");
    match node.tag_name().name() {
        // Text would need this machine's fonts, and would look different on the next machine.
        "text" => has_text().then_some(Warning::SvgText),
        "image" | "use" | "feImage" => link_target(node).is_some_and(is_external).then_some(Warning::SvgLink),
        "flowRoot" | "textArea" | "foreignObject" if has_fallback() => None,
        "flowRoot" | "textArea" | "foreignObject" if has_text() => Some(Warning::SvgText),
        // A `<foreignObject>` without a size draws nothing in a browser either, so it needs no warning.
        "foreignObject" => (node.has_attribute("width") && node.has_children()).then_some(Warning::SvgUnsupported),
        "meshgradient" | "meshGradient" | "hatch" | "solidColor" | "solidcolor" | "video" => {
            Some(Warning::SvgUnsupported)
        }
        "animate" | "animateTransform" | "animateMotion" | "set" => Some(Warning::SvgAnimation),
        _ => None,
    }
}

/// The warning for an element that is drawn, but without the effect of one of its attributes or CSS properties.
pub(super) fn property_warning(node: Node<'_, '_>, properties: &Properties) -> Option<Warning> {
    let get = |name: &str| properties.get(name).map(String::as_str).filter(|value| !["", "none"].contains(value));
    if get("animation").or(get("animation-name")).is_some() {
        return Some(Warning::SvgAnimation);
    }
    let is_transformed = get("transform").is_some() && get("transform-origin").is_some();
    // Fonts, and the picture's size and spacing in a page, do not change the drawing.
    let has_unknown_length = |(name, value): (&String, &String)| {
        let matters = !["width", "height", "line-height", "margin", "padding"].contains(&name.as_str());
        let is_in_rem = value.strip_suffix("rem").is_some_and(|number| number.parse::<f32>().is_ok());
        matters && !name.starts_with("font") && (is_in_rem || value.contains("calc("))
    };
    let may_have_stroke = properties.get("stroke").is_none_or(|stroke| stroke != "none");
    // Some elements have an unrelated attribute named `scale` or `rotate`.
    let is_set_by_css = |name: &str| get(name).is_some() && !node.has_attribute(name);
    let is_ignored = ["translate", "rotate", "scale", "offset-path", "mask-image"].into_iter().any(is_set_by_css)
        || is_transformed && get("transform-box").is_some_and(|reference| reference != "view-box")
        || get("clip-path").is_some_and(|path| !path.starts_with("url(") && path != "inherit")
        || get("pathLength").is_some() && get("stroke-dasharray").is_some()
        || get("vector-effect") == Some("non-scaling-stroke") && may_have_stroke && is_scaled(node)
        || properties.iter().any(has_unknown_length);
    is_ignored.then_some(Warning::SvgStyle)
}

/// Whether the transforms of the element and its ancestors change its size by more than about a fifth.
fn is_scaled(node: Node<'_, '_>) -> bool {
    let transforms =
        node.ancestors().filter_map(|node| svgtypes::Transform::from_str(node.attribute("transform")?).ok());
    let area_factor: f64 = transforms.map(|it| (it.a * it.d - it.b * it.c).abs()).product();
    !(0.7..1.4).contains(&area_factor)
}

/// Whether the file takes the styles of its classes from another file. `style_text` is its own CSS.
pub(super) fn needs_other_style_sheet(document: &Document<'_>, style_text: &str) -> bool {
    let is_link = |node: Node<'_, '_>| node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet");
    // An import that only loads a font does not matter, since text is left out anyway.
    let mut imports = style_text.split("@import").skip(1).filter_map(|rest| rest.split(';').next());
    let has_link = imports.any(|import| !import.contains("font")) || document.root().children().any(is_link);
    has_link && document.descendants().any(|node| node.has_attribute("class"))
}
