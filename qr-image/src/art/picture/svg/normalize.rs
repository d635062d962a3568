//! Rewrites an SVG document into one that usvg draws as a browser would, and warns about what will be left out.
//!
//! Style sheets are applied to their elements, and CSS variables are substituted. Where a colour is given several
//! times, as design tools do to offer a fallback, the last one that is sRGB is kept.

use std::collections::HashMap;

use simplecss::DeclarationTokenizer;
use usvg::roxmltree::{Document, Node};

use super::css::{self, Budget, Declaration, StyleSheet};
use super::{MAX_NESTING, TOO_COMPLEX};
use crate::warning::Warning;

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";
const COLOR_PROPERTIES: [&str; 6] = ["fill", "stroke", "color", "stop-color", "flood-color", "lighting-color"];
/// How deep variables may refer to other variables. This limit also stops variables that refer to each other in a
/// cycle.
const MAX_VARIABLE_DEPTH: u32 = 16;

pub(super) fn normalize(document: &Document<'_>, warn: &dyn Fn(Warning)) -> Result<String, String> {
    let is_style_sheet = |node: &Node<'_, '_>| {
        let kind = node.attribute("type").unwrap_or_default();
        node.tag_name().name() == "style" && (kind.is_empty() || kind.eq_ignore_ascii_case("text/css"))
    };
    let texts = document.descendants().filter(is_style_sheet).flat_map(|node| node.children()).filter(Node::is_text);
    let style_text = css::without_comments(&texts.filter_map(|node| node.text()).collect::<String>());
    let mut normalizer = Normalizer {
        sheet: StyleSheet::parse(&style_text),
        budget: Budget::default(),
        scopes: Vec::new(),
        output: String::new(),
        warn,
    };
    normalizer.write_element(document.root_element())?;
    Ok(normalizer.output)
}

struct Normalizer<'a> {
    sheet: StyleSheet<'a>,
    budget: Budget,
    /// The variables that are defined on the current element and on each of its ancestors, from the root down.
    scopes: Vec<HashMap<String, String>>,
    output: String,
    warn: &'a dyn Fn(Warning),
}

impl Normalizer<'_> {
    fn write_element(&mut self, node: Node<'_, '_>) -> Result<(), String> {
        let name = node.tag_name().name();
        let is_svg = matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE)) || self.scopes.is_empty();
        if !is_svg || ["style", "script", "metadata", "title", "desc"].contains(&name) {
            return Ok(());
        } else if self.scopes.len() >= MAX_NESTING as usize {
            return Err(format!(
                "has elements nested over {MAX_NESTING} deep; ungroup some of them, or export it as PNG"
            ));
        }
        content_warning(node).into_iter().for_each(self.warn);

        self.output.extend(["<", name]);
        if self.scopes.is_empty() {
            self.write_attribute("xmlns", SVG_NAMESPACE);
        }
        self.write_attributes_and_styles(node);
        self.output.push('>');
        if !self.budget.spend(0) {
            return Err(TOO_COMPLEX.into());
        }
        if name != "foreignObject" {
            node.children().filter(Node::is_element).try_for_each(|child| self.write_element(child))?;
        }
        self.output.extend(["</", name, ">"]);
        self.scopes.pop();
        Ok(())
    }

    /// Also pushes the element's CSS variables onto `scopes`. The caller pops them after writing the children.
    fn write_attributes_and_styles(&mut self, node: Node<'_, '_>) {
        let inline_style = css::without_comments(node.attribute("style").unwrap_or_default());
        let blocks = self.sheet.matching_blocks(node, &self.budget).into_iter().chain([inline_style.as_str()]);
        let blocks = blocks.take_while(|block| self.budget.spend(block.len()));
        let mut declarations: Vec<Declaration<'_>> = blocks.flat_map(css::declarations).collect();
        declarations.sort_by_key(|declaration| declaration.is_important);
        let variables = declarations.iter().filter(|declaration| declaration.name.starts_with("--"));
        self.scopes.push(variables.map(|variable| (variable.name.into(), variable.value.into())).collect());

        // An attribute has a lower priority than any declaration.
        for property in COLOR_PROPERTIES {
            let declared = declarations.iter().filter(|declaration| declaration.name.eq_ignore_ascii_case(property));
            let values: Vec<_> =
                node.attribute(property).into_iter().chain(declared.map(|found| found.value)).collect();
            if let Some(color) = self.choose_color(&values) {
                self.write_attribute(property, &color);
            }
        }
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            let name = attribute.name();
            if !COLOR_PROPERTIES.contains(&name)
                && !["style", "class", "href", "xmlns"].contains(&name)
                && let Some(value) = self.substitute_variables(attribute.value(), 0)
            {
                self.write_attribute(name, &value);
            }
        }
        if let Some(target) = link_target(node) {
            self.write_attribute("href", target);
        }
        let mut style = String::new();
        for Declaration { name, value, .. } in declarations {
            let Some(value) = self.substitute_variables(value, 0) else { continue };
            let text = format!("{name}:{value};");
            // usvg would ignore everything after a declaration that it cannot parse.
            let is_parsed =
                || DeclarationTokenizer::from(text.as_str()).next().is_some_and(|parsed| parsed.value == value);
            if !COLOR_PROPERTIES.contains(&name) && is_parsed() {
                style += &text;
            }
        }
        self.write_attribute("style", &style);
    }

    /// The last of `values` that usvg understands. If there is none, this warns and returns the best guess.
    fn choose_color(&self, values: &[&str]) -> Option<String> {
        let has_effect = |value: &&&str| !["", "initial", "unset", "revert"].contains(&value.trim());
        let resolved: Vec<_> =
            values.iter().filter(has_effect).rev().map(|value| self.substitute_variables(value, 0)).collect();
        if let Some(paint) = resolved.iter().flatten().find_map(|value| supported_paint(value)) {
            return Some(paint.into());
        } else if resolved.iter().flatten().any(|value| value.trim().starts_with("url(")) {
            (self.warn)(Warning::SvgLink);
        } else if !resolved.is_empty() {
            (self.warn)(Warning::SvgColor);
        }
        resolved
            .iter()
            .flatten()
            .find_map(|value| csscolorparser::parse(value).ok())
            .map(|color| color.to_css_hex().to_string())
    }

    /// Replaces each `var(--name, fallback)` in `text`. Returns `None` if a variable has no value and no fallback.
    fn substitute_variables(&self, mut text: &str, depth: u32) -> Option<String> {
        let mut result = String::new();
        while let Some((before, call)) = text.split_once("var(") {
            let end = css::find_top_level(call, &[')'])?;
            if depth > MAX_VARIABLE_DEPTH || !self.budget.spend(end + self.scopes.len()) {
                return None;
            }
            let (name, fallback) = call[..end].split_once(',').map_or((&call[..end], None), |(a, b)| (a, Some(b)));
            let defined = self.scopes.iter().rev().find_map(|scope| scope.get(name.trim())).map(String::as_str);
            let value =
                defined.into_iter().chain(fallback).find_map(|value| self.substitute_variables(value, depth + 1))?;
            result.extend([before, value.trim()]);
            text = &call[end + 1..];
        }
        (depth == 0 || self.budget.spend(result.len() + text.len())).then(|| result + text)
    }

    fn write_attribute(&mut self, name: &str, value: &str) {
        let escaped = value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        self.output.extend([" ", name, "=\"", &escaped, "\""]);
    }
}

/// `value` in the spelling that usvg expects, if it is a paint that usvg understands.
fn supported_paint(value: &str) -> Option<&str> {
    // In SVG 1.1, a colour in another colour space follows its sRGB fallback within the same value.
    let value = ["icc-color(", "device-cmyk(", "cielab("]
        .iter()
        .find_map(|start| value.split_once(start))
        .map_or(value, |(srgb, _)| srgb);
    let value = value.trim();
    let keyword = ["none", "inherit", "currentColor"].into_iter().find(|keyword| keyword.eq_ignore_ascii_case(value));
    keyword.or_else(|| svgtypes::Paint::from_str(value).is_ok().then_some(value))
}

fn link_target<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let in_namespace =
        |namespace| node.attributes().find(|found| found.name() == "href" && found.namespace() == namespace);
    in_namespace(None).or_else(|| in_namespace(Some(XLINK_NAMESPACE))).map(|attribute| attribute.value())
}

/// The warning for an element that a browser or an editor would draw, but that is left out here.
fn content_warning(node: Node<'_, '_>) -> Option<Warning> {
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
        _ => None,
    }
}
