//! Finds rows that give the same code, or the same name to their arrays.

use const_qr::Data;

use crate::batch::first_lines::FirstLines;
use crate::batch::job::{Job, Templates};
use crate::batch::template::Template;
use crate::diagnostic::{Diagnostic, Name, Report, Severity};

/// Each field is `None` if that lint is not run.
pub struct Duplicates {
    codes: Option<FirstLines>,
    array_names: Option<FirstLines>,
}

impl Duplicates {
    pub fn new(templates: &Templates<'_>, rows: usize, report: &Report) -> Self {
        let checks_codes = match report.severity(Name::DuplicateCode) {
            Severity::Allowed => false,
            // A text that is the same for every row has one warning of its own.
            Severity::Note | Severity::Warning => templates.content_varies(),
            Severity::Error => true,
        };
        let checks_names = templates.array_name.as_ref().is_some_and(Template::varies);
        let lines = || FirstLines::with_capacity(rows);
        Self { codes: checks_codes.then(lines), array_names: checks_names.then(lines) }
    }

    pub fn check(&mut self, job: &Job) -> impl Iterator<Item = Diagnostic> + use<> {
        [self.check_code(job), self.check_array_name(job)].into_iter().flatten()
    }

    fn check_code(&mut self, Job { content, line, .. }: &Job) -> Option<Diagnostic> {
        // The input of a batch is always text.
        let Data::Text(text) = content.data() else { return None };
        let first = self.codes.as_mut()?.add(text, *line)?;
        let message =
            format!("this row gives the same code as line {first}; unless that is meant, correct one of them");
        Some(Diagnostic::new(Name::DuplicateCode, message))
    }

    fn check_array_name(&mut self, Job { texts, line, .. }: &Job) -> Option<Diagnostic> {
        let first = self.array_names.as_mut()?.add(&texts.array_name, *line)?;
        let message = format!("the array of line {first} is named {} too; add {{#}} to --name", texts.array_name);
        Some(Diagnostic::new(Name::DuplicateArray, message))
    }
}
