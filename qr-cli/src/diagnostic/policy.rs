//! What `--allow`, `--deny` and `--strict` make of each warning and note.

use super::name::Name;

/// How a diagnostic is treated, from the mildest up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Allowed,
    Note,
    Warning,
    Error,
}

#[derive(Clone, Default)]
pub struct Policy {
    pub allowed: Vec<Name>,
    pub denied: Vec<Name>,
    pub is_strict: bool,
    /// Whether only errors are printed.
    pub is_quiet: bool,
}

impl Policy {
    pub fn severity(&self, name: Name) -> Severity {
        if self.denied.contains(&name) {
            Severity::Error
        } else if self.allowed.contains(&name) {
            Severity::Allowed
        } else if name.is_note() {
            Severity::Note
        } else if self.is_strict {
            Severity::Error
        } else {
            Severity::Warning
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_overrides_strict_and_strict_spares_notes() {
        let (warning, note) = (Name::WhiteSpace, Name::DuplicateCode);
        let strict = Policy { is_strict: true, ..Policy::default() };
        let cases = [
            (Policy::default(), [Severity::Warning, Severity::Note]),
            (strict.clone(), [Severity::Error, Severity::Note]),
            (Policy { allowed: vec![warning, note], ..strict }, [Severity::Allowed; 2]),
            (Policy { denied: vec![note], ..Policy::default() }, [Severity::Warning, Severity::Error]),
        ];
        for (policy, expected) in cases {
            assert_eq!([warning, note].map(|name| policy.severity(name)), expected);
        }
    }
}
