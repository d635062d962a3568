//! Rewrites an SVG document into one that usvg draws as a browser would, and warns about what will be left out.
//!
//! Style sheets are applied to their elements, and CSS variables are substituted. Where a colour is given several
//! times, as design tools do to offer a fallback, the last one that is sRGB is kept.

use std::collections::{BTreeMap, HashMap, HashSet};

use usvg::roxmltree::{Document, Node};

use super::css::{self, Budget, Declaration, StyleSheet};
use super::unsupported;
use super::values::{self, Properties, link_target};
use crate::art::picture::error::DecodeError;
use crate::warning::Warning;

/// Parsing and painting recurse once for each level of elements, and must fit the stack of any thread.
pub(super) const MAX_NESTING: u32 = 128;
const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const COLOR_PROPERTIES: [&str; 7] =
    ["fill", "stroke", "color", "stop-color", "flood-color", "lighting-color", "background-color"];
/// How deep variables may refer to other variables. This limit also stops variables that refer to each other in a
/// cycle.
const MAX_VARIABLE_DEPTH: u32 = 16;

pub(super) fn normalize(document: &Document<'_>, warn: &dyn Fn(Warning)) -> Result<String, DecodeError> {
    let is_style_sheet = |node: &Node<'_, '_>| {
        let kind = node.attribute("type").unwrap_or_default();
        node.tag_name().name() == "style" && (kind.is_empty() || kind.eq_ignore_ascii_case("text/css"))
    };
    let rules = |style: Node<'_, '_>| {
        let text: String = style.children().filter(Node::is_text).filter_map(|node| node.text()).collect();
        style.attribute("media").map(|media| format!("@media {media} {{{text}}}")).unwrap_or(text)
    };
    let style_text =
        css::without_comments(&document.descendants().filter(is_style_sheet).map(rules).collect::<String>());
    let sheet = StyleSheet::parse(&style_text);
    if sheet.has_unsupported_rule {
        warn(Warning::SvgStyle);
    }
    if unsupported::needs_other_style_sheet(document, &style_text) {
        warn(Warning::SvgLink);
    }
    let mut normalizer = Normalizer {
        sheet,
        linked_ids: document.descendants().filter_map(link_target).filter_map(|it| it.strip_prefix('#')).collect(),
        has_current_color: document.input_text().to_ascii_lowercase().contains("currentcolor"),
        budget: Budget::default(),
        scopes: Vec::new(),
        output: String::new(),
        warn,
    };
    normalizer.write_element(document.root_element(), false)?;
    Ok(normalizer.output)
}

struct Normalizer<'a> {
    sheet: StyleSheet<'a>,
    /// The ids that some `href` refers to.
    linked_ids: HashSet<&'a str>,
    has_current_color: bool,
    budget: Budget,
    /// The variables that are defined on the current element and on each of its ancestors, from the root down.
    scopes: Vec<HashMap<String, String>>,
    output: String,
    warn: &'a dyn Fn(Warning),
}

impl Normalizer<'_> {
    /// `is_hidden` says whether an ancestor has `display: none`. What is left out of a hidden layer gets no warning.
    fn write_element(&mut self, node: Node<'_, '_>, is_hidden: bool) -> Result<(), DecodeError> {
        let (name, is_root) = (node.tag_name().name(), self.scopes.is_empty());
        let is_svg = matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE)) || is_root;
        if !is_svg || ["style", "script", "metadata", "title", "desc"].contains(&name) {
            return Ok(());
        } else if self.scopes.len() >= MAX_NESTING as usize {
            return Err(DecodeError::OverLimit(format!(
                "has elements nested over {MAX_NESTING} deep; ungroup some of them, or export it as PNG"
            )));
        }
        let mut warnings = Vec::from_iter(unsupported::element_warning(node));
        let properties = self.resolve_properties(node, &mut warnings);
        if self.budget.is_exhausted() {
            return Err(DecodeError::TooComplex);
        }
        // A `<use>` can show an element from a hidden layer.
        let is_used = node.attribute("id").is_some_and(|id| self.linked_ids.contains(id));
        let is_hidden = is_hidden && !is_used || properties.get("display").is_some_and(|display| display == "none");
        if !is_hidden {
            warnings.into_iter().chain(unsupported::property_warning(node, &properties)).for_each(self.warn);
        }

        self.write_start_tag(name, &properties, is_root);
        if name != "foreignObject" {
            node.children().filter(Node::is_element).try_for_each(|child| self.write_element(child, is_hidden))?;
        }
        self.output.extend(["</", name, ">"]);
        self.scopes.pop();
        Ok(())
    }

    /// Merges the element's attributes with the CSS declarations that apply to it.
    ///
    /// It also pushes the element's CSS variables onto `scopes`. The caller pops them after writing the children.
    fn resolve_properties(&mut self, node: Node<'_, '_>, warnings: &mut Vec<Warning>) -> Properties {
        let inline_style = css::without_comments(node.attribute("style").unwrap_or_default());
        let blocks = self.sheet.matching_blocks(node, &self.budget).into_iter().chain([inline_style.as_str()]);
        let blocks = blocks.take_while(|block| self.budget.spend(block.len()));
        let mut declarations: Vec<Declaration<'_>> = blocks.flat_map(css::declarations).collect();
        declarations.sort_by_key(|declaration| declaration.is_important);
        let (variables, declarations): (Vec<_>, Vec<_>) = declarations.iter().partition(|it| it.name.starts_with("--"));
        self.scopes.push(variables.iter().map(|it: &&Declaration<'_>| (it.name.into(), it.value.into())).collect());
        // A variable that is set on a `<use>` should reach the element that it copies. It cannot, because we substitute
        // variables before usvg makes the copy.
        if node.has_tag_name("use") && !variables.is_empty() {
            warnings.push(Warning::SvgStyle);
        }

        // The values of each property, from the lowest priority to the highest. An attribute has the lowest.
        let mut candidates = BTreeMap::<String, Vec<&str>>::new();
        let attributes = node.attributes().filter(|it| it.namespace().is_none()).map(|it| (it.name(), it.value()));
        for (name, value) in attributes.chain(link_target(node).map(|target| ("href", target))) {
            candidates.entry(name.into()).or_default().push(value);
        }
        for Declaration { name, value, .. } in declarations {
            if let Some(name) = attribute_for(node, name, value) {
                candidates.entry(name).or_default().push(value);
            } else if value.starts_with("path(") || value.starts_with("calc(") && node.parent_element().is_some() {
                warnings.push(Warning::SvgStyle);
            }
        }
        candidates.retain(|name, _| !["style", "class", "xmlns"].contains(&name.as_str()));
        let choose = |(name, values): (String, Vec<&str>)| {
            let value = self.choose(&name, &values, warnings)?;
            let value = values::with_encoded_id(&name, value.trim()).into();
            Some((name, value))
        };
        candidates.into_iter().filter_map(choose).collect()
    }

    /// Returns the last of a property's values that can be used.
    fn choose(&self, name: &str, values: &[&str], warnings: &mut Vec<Warning>) -> Option<String> {
        let is_color = COLOR_PROPERTIES.contains(&name);
        // These keywords cancel the values of lower priority.
        let is_reset = |value: &str| is_color && ["initial", "unset", "revert"].contains(&value.trim());
        let is_blank = |value: &str| is_color && value.trim().is_empty();
        let mut values = values.iter().rev().take_while(|it| !is_reset(it)).filter(|it| !is_blank(it)).peekable();
        values.peek()?;
        let mut resolved = values.filter_map(|value| self.substitute_variables(value, 0));
        if is_color {
            let (color, warning) = choose_color(&resolved.collect::<Vec<_>>());
            // The property `color` paints nothing by itself.
            warnings.extend(warning.filter(|_| name != "color" || self.has_current_color));
            color
        } else if name == "transform" {
            resolved.find_map(|value| {
                let transform = values::transform_attribute(&value);
                warnings.extend(transform.is_none().then_some(Warning::SvgStyle));
                transform
            })
        } else {
            resolved.next()
        }
    }

    fn write_start_tag(&mut self, name: &str, properties: &Properties, is_root: bool) {
        self.output.extend(["<", name]);
        if is_root {
            self.write_attribute("xmlns", SVG_NAMESPACE);
        }
        let mut style = String::new();
        for (name, value) in properties {
            // usvg reads these only from CSS.
            if ["mix-blend-mode", "isolation", "image-rendering", "marker"].contains(&name.as_str()) {
                style.extend([name, ":", value, ";"]);
            } else {
                self.write_attribute(name, value);
            }
        }
        self.write_attribute("style", &style);
        self.output.push('>');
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

/// The attribute that the CSS property `name` sets on `node`, or `None` if CSS cannot set it.
fn attribute_for(node: Node<'_, '_>, name: &str, value: &str) -> Option<String> {
    let (name, element) = (name.to_ascii_lowercase(), node.tag_name().name());
    let is_root = node.parent_element().is_none();
    let is_length = value.parse::<svgtypes::Length>().is_ok();
    let applies = match name.as_str() {
        "background" => return (is_root && value != "none").then(|| "background-color".into()),
        "background-color" => is_root,
        "x" | "y" | "width" | "height" => is_length && ["rect", "image"].contains(&element),
        "cx" | "cy" | "r" | "rx" | "ry" => is_length && ["rect", "circle", "ellipse"].contains(&element),
        // These have another meaning as attributes than they have in CSS, or none in CSS.
        "d" | "id" | "href" | "offset" | "order" | "points" => false,
        _ => {
            name.starts_with(|c: char| c.is_ascii_lowercase())
                && name.chars().all(|c| c.is_ascii_lowercase() || c == '-')
        }
    };
    applies.then_some(name)
}

/// Returns the sRGB colour that has the highest priority. If there is none, it returns the best guess and a warning.
/// `values` runs from the highest priority down.
fn choose_color(values: &[String]) -> (Option<String>, Option<Warning>) {
    let mut values = values.iter().map(|value| values::for_light_page(value));
    if let Some(paint) = values.clone().find_map(values::srgb_paint) {
        return (Some(paint.into()), None);
    }
    let is_link = values.clone().any(|value| value.trim().starts_with("url("));
    (values.find_map(values::nearest_srgb), Some(if is_link { Warning::SvgLink } else { Warning::SvgColor }))
}
