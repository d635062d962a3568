//! Parsing CSS, and finding the rules that apply to an element.
//!
//! usvg can do this itself. But it tries every rule on every element, and it stops at the first declaration that it
//! does not understand, such as a custom property.

use std::cell::Cell;
use std::collections::HashMap;

use simplecss::{AttributeOperator, PseudoClass, Selector};
use usvg::roxmltree::Node;

/// The maximum number of steps for resolving the styles of one file. A step is one byte of CSS that is copied or
/// searched.
const MAX_STEPS: usize = 100_000_000;
/// Testing one element against a selector counts as this many steps.
const STEPS_PER_TEST: usize = 10;
/// How deep at-rules may be nested. Each level searches its text again, so the limit keeps parsing linear.
const MAX_AT_RULE_DEPTH: u32 = 4;

/// Limits the work on a file in which every rule applies to every element, or variables expand without end.
#[derive(Default)]
pub(super) struct Budget(Cell<usize>);

impl Budget {
    /// Returns false once the budget is used up.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_add(steps));
        !self.is_exhausted()
    }

    pub fn is_exhausted(&self) -> bool {
        self.0.get() > MAX_STEPS
    }
}

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

/// Parses the inside of a rule or of a `style` attribute. Comments must have been removed.
pub(super) fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    split_top_level(block, ';').filter_map(|declaration| {
        let (name, value) = declaration.split_once(':')?;
        let before_important = value.rsplit_once('!').filter(|(_, flag)| flag.trim().eq_ignore_ascii_case("important"));
        let value = before_important.map_or(value, |(value, _)| value);
        Some(Declaration { name: name.trim(), value: value.trim(), is_important: before_important.is_some() })
    })
}

pub(super) fn without_comments(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, after)) = text.split_once("/*") {
        kept += before;
        text = after.split_once("*/").map_or("", |(_, rest)| rest);
    }
    kept + text
}

/// The position of the first of `targets` that is not inside quotes or brackets.
pub(super) fn find_top_level(text: &str, targets: &[char]) -> Option<usize> {
    let (mut depth, mut quote) = (0_usize, None);
    text.find(|c| {
        match (quote, c) {
            (Some(open), _) => quote = (c != open).then_some(open),
            _ if depth == 0 && targets.contains(&c) => return true,
            (_, '"' | '\'') => quote = Some(c),
            (_, '(' | '[' | '{') => depth += 1,
            (_, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        false
    })
}

fn split_top_level(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = find_top_level(text, &[separator]);
        rest = end.map(|end| &text[end + 1..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}

struct Rule<'a> {
    selector: Selector<'a>,
    /// Whether the selector had `:root` at its end, which simplecss does not know.
    needs_root: bool,
    /// A rule inside `@layer` has a lower priority than any rule outside.
    is_layered: bool,
    block: &'a str,
}

pub(super) struct StyleSheet<'a> {
    rules: Vec<Rule<'a>>,
    /// Maps the class or id at the end of a selector to the indices of its rules. The other rules have the key `""`.
    index: HashMap<&'a str, Vec<usize>>,
    /// Whether a rule was skipped that a browser might apply.
    pub has_unsupported_rule: bool,
}

/// Whether the rules inside an at-rule apply to a picture on a light page. Returns `None` if that depends on something
/// that is not known here, such as the width of the window.
fn applies(at_rule: &str) -> Option<bool> {
    let at_rule = at_rule.to_ascii_lowercase();
    match at_rule.split_at(at_rule.find([' ', '(', '\n']).unwrap_or(at_rule.len())) {
        ("media", queries) => {
            let results: Vec<_> = queries.split(',').map(media_query_matches).collect();
            [Some(true), None].into_iter().find(|result| results.contains(result)).unwrap_or(Some(false))
        }
        ("layer", _) => Some(true),
        ("container" | "scope", _) => None,
        // Design tools put wide-gamut colours inside `@supports`, and their sRGB fallbacks outside it. The other
        // at-rules, such as `@font-face` and `@keyframes`, contain no style rules.
        _ => Some(false),
    }
}

/// Evaluates one query, such as `screen and (prefers-color-scheme: light)`. `None` is as in [`applies`].
fn media_query_matches(query: &str) -> Option<bool> {
    let (query, is_negated) = query.trim().strip_prefix("not ").map_or((query, false), |rest| (rest, true));
    let evaluate = |condition: &str| match condition.replace(char::is_whitespace, "").trim_start_matches("only") {
        "" | "all" | "screen" | "(prefers-color-scheme:light)" => Some(true),
        other => {
            ["print", "(prefers-", "(forced-", "(color-gamut"].iter().any(|it| other.starts_with(it)).then_some(false)
        }
    };
    let results: Vec<_> = query.split(" and ").map(evaluate).collect();
    let matches = [Some(false), None].into_iter().find(|result| results.contains(result)).unwrap_or(Some(true))?;
    Some(matches != is_negated)
}

impl<'a> StyleSheet<'a> {
    /// Parses CSS without comments, as a browser would for a light page.
    pub fn parse(text: &'a str) -> Self {
        let mut sheet = Self { rules: Vec::new(), index: HashMap::new(), has_unsupported_rule: false };
        sheet.add_rules(text, 0, false);
        sheet
    }

    /// `depth` is the number of at-rules, such as `@media`, that `text` is inside.
    fn add_rules(&mut self, mut text: &'a str, depth: u32, is_layered: bool) {
        while let Some(end) = find_top_level(text, &['{', ';']) {
            let (prelude, rest) = (text[..end].trim(), &text[end + 1..]);
            if text[end..].starts_with(';') {
                text = rest;
                continue;
            }
            let block = &rest[..find_top_level(rest, &['}']).unwrap_or(rest.len())];
            if let Some(at_rule) = prelude.strip_prefix('@') {
                match applies(at_rule) {
                    Some(true) if depth < MAX_AT_RULE_DEPTH => {
                        self.add_rules(block, depth + 1, is_layered || at_rule.starts_with("layer"))
                    }
                    Some(false) => {}
                    _ => self.has_unsupported_rule = true,
                }
            } else if !block.trim().is_empty() {
                let has_nested_rule = find_top_level(block, &['{']).is_some();
                self.has_unsupported_rule |= has_nested_rule;
                split_top_level(prelude, ',').for_each(|selector| self.add(selector.trim(), block, is_layered));
            }
            text = rest.get(block.len() + 1..).unwrap_or_default();
        }
    }

    fn add(&mut self, text: &'a str, block: &'a str, is_layered: bool) {
        let before_root = text.strip_suffix(":root");
        let text = before_root.map_or(text, |before| if before.is_empty() { "*" } else { before });
        let Some(selector) = Selector::parse(text) else {
            // Pseudo-elements such as `::selection`, and the `:host` of a web component, select nothing in a picture.
            self.has_unsupported_rule |= !text.contains("::") && !text.starts_with(":host");
            return;
        };
        let before_name = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '-' || c == '_');
        let key = if before_name.ends_with(['.', '#']) { &text[before_name.len()..] } else { "" };
        self.index.entry(key).or_default().push(self.rules.len());
        self.rules.push(Rule { selector, needs_root: before_root.is_some(), is_layered, block });
    }

    /// The declaration blocks of the rules that match `node`, from the lowest priority to the highest.
    pub fn matching_blocks(&self, node: Node<'_, '_>, budget: &Budget) -> Vec<&'a str> {
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let candidates =
            classes.chain(node.attribute("id")).chain([""]).filter_map(|key| self.index.get(key)).flatten();
        let matches = |&index: &usize| {
            let rule = &self.rules[index];
            (!rule.needs_root || node.parent_element().is_none()) && rule.selector.matches(&Element { node, budget })
        };
        let mut found: Vec<usize> =
            candidates.copied().take_while(|_| budget.spend(STEPS_PER_TEST)).filter(matches).collect();
        // `:root` has the specificity of a class.
        found.sort_by_cached_key(|&index| {
            let rule = &self.rules[index];
            let [ids, classes, tags] = rule.selector.specificity();
            (!rule.is_layered, ids, classes.saturating_add(rule.needs_root.into()), tags, index)
        });
        found.into_iter().map(|index| self.rules[index].block).collect()
    }
}

/// An XML element as simplecss sees it. Once the budget is used up, the element reports no parent and no sibling, which
/// ends the matching of any selector.
struct Element<'a, 'input> {
    node: Node<'a, 'input>,
    budget: &'a Budget,
}

impl<'a, 'input> Element<'a, 'input> {
    fn relative(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        node.filter(|_| self.budget.spend(STEPS_PER_TEST)).map(|node| Self { node, budget: self.budget })
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.relative(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.relative(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.node.attribute(name).is_some_and(|value| self.budget.spend(value.len()) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
