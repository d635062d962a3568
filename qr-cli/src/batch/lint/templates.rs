//! Lints of the templates, and of what a row's cells make of them.

use const_qr::Data;

use super::profile::Profile;
use super::{cell, link};
use crate::batch::columns::Row;
use crate::batch::job::Templates;
use crate::batch::template::{Piece, Template};
use crate::diagnostic::{Diagnostic, Name};
use crate::format::{Format, Language};
use crate::payload::{Content, Key};

/// Checks the templates of a batch that has `count` rows.
pub fn check_templates(templates: &Templates<'_>, count: usize) -> Vec<Diagnostic> {
    let Templates { config, columns, fields, path, array_name, .. } = templates;
    let mut found = Vec::new();
    for (key, template) in fields {
        if let [Piece::Cell(column)] = template.0[..]
            && key.is_secret
            && path.uses(column)
        {
            let message = "is a secret, and -o shows it in file names and messages; name the files by {#}";
            found.push(Diagnostic::new(Name::SecretInFilename, message).about(columns.label(column)));
        }
    }
    if !templates.content_varies() {
        let message = "every code will be the same; put the name of a column into the text, in braces";
        found.push(Diagnostic::new(Name::ConstantText, message));
    }
    if count == 0 {
        let message = "the list has no rows, so no code is made; check that it is the right file";
        found.push(Diagnostic::new(Name::EmptyList, message));
    }
    if count > 1 && config.format == Format::Source(Language::CUnit) && array_name.is_none() {
        let message = "all the .c files export the same name, so they cannot be linked together; give --name a \
                       template such as 'QR_{#}', or a fixed name if each file is for its own program";
        found.push(Diagnostic::new(Name::DuplicateArray, message));
    }
    found
}

/// Finds reasons why the cells of `row` may not give the code that was meant. The likeliest cause comes first.
pub fn check_cells(templates: &Templates<'_>, profile: &Profile, row: &Row, number: &str) -> Vec<Diagnostic> {
    let mut found = Vec::from_iter(empty_cells_warning(templates, row));
    for (column, cell) in row.cells.iter().enumerate() {
        let padding = cell::padding_warning(&cell.text).filter(|_| !templates.is_only_in_captions(column));
        let warnings = [cell::value_warning(cell.text.trim()), padding];
        found.extend(warnings.into_iter().flatten().map(|warning| warning.about(templates.columns.label(column))));
    }
    for (key, template) in &templates.fields {
        found.extend(check_places(templates, profile, *key, template, row, number));
        if key.is_expected && template.is_blank_in(row) && template.cells().any(|it| profile.column(it).has_value) {
            let message = format!(
                "`{}` is empty here and not in other rows, so it is left out; fill it, unless that is meant",
                key.name
            );
            found.push(Diagnostic::new(Name::EmptyValue, message));
        }
    }
    found.into_iter().map(|diagnostic| diagnostic.at_line(row.line)).collect()
}

/// The warnings about the content that was built from `row`.
pub fn check_content(templates: &Templates<'_>, row: &Row, content: &Content) -> impl Iterator<Item = Diagnostic> {
    // In a batch, empty content is reported as empty cells.
    let of_payload = content.warnings.iter().filter(|warning| warning.name != Name::EmptyInput);
    of_payload.cloned().chain(lookalike_warning(templates, row, content))
}

fn empty_cells_warning(templates: &Templates<'_>, row: &Row) -> Option<Diagnostic> {
    let with_cells = || templates.fields.iter().filter(|(_, template)| template.cells().next().is_some());
    let blank = || with_cells().filter(|(_, template)| template.is_blank_in(row));
    let are_all_blank = with_cells().next().is_some() && blank().count() == with_cells().count();
    let message = "the cells that the code is made of are empty; fill them, or remove the row";
    (are_all_blank || blank().any(|(key, _)| !key.is_optional)).then(|| Diagnostic::new(Name::EmptyCell, message))
}

/// Finds the cells that do not suit the place where the template inserts them. For example, `&` has a special meaning
/// in the query of a URL.
fn check_places(
    templates: &Templates<'_>,
    profile: &Profile,
    key: Key,
    template: &Template,
    row: &Row,
    number: &str,
) -> Vec<Diagnostic> {
    let Templates { config, columns, .. } = templates;
    let (text, mut start, mut found) = (template.fill(row, number), 0, Vec::new());
    for piece in &template.0 {
        let end = start + piece.fill(row, number).len();
        if let Piece::Cell(column) = *piece {
            let (before, cell, after) = (&text[..start], &text[start..end], &text[end..]);
            // That message would quote a character of a secret.
            let name = columns.names.get(column).filter(|_| !key.is_secret);
            let warnings = [
                config.payload.cell_warning(before, cell),
                link::link_warning(before, cell, after, profile.column(column)),
                row.cells[column]
                    .is_url_encoded
                    .then(|| link::encoding_warning(before, &row.cells[column].text, after))
                    .flatten(),
                name.and_then(|name| link::escape_warning(before, cell, name)),
            ];
            found.extend(warnings.into_iter().flatten().map(|warning| warning.about(columns.label(column))));
        }
        start = end;
    }
    found
}

/// Returns a warning if a cell has characters that only look like ordinary ones, such as a no-break space.
///
/// A cell gets the warning only if those characters end up in the code. A payload may remove them, as `--epc` does
/// when it parses an amount of money.
fn lookalike_warning(templates: &Templates<'_>, row: &Row, content: &Content) -> Option<Diagnostic> {
    let Data::Text(text) = content.data() else { return None };
    row.cells.iter().enumerate().find_map(|(column, cell)| {
        let warning = cell::lookalike_warning(&cell.text)?;
        let is_kept = cell.is_url_encoded || cell::lookalike_warning(text).as_ref() == Some(&warning);
        is_kept.then(|| warning.about(templates.columns.label(column)))
    })
}
