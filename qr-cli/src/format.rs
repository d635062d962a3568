//! The output formats: their names, and what each can do. The rest of the command asks here.
//!
//! A new image format is added to the `const-qr-image` crate, and appears here by itself. Any other format needs a
//! variant, a place in [`Format::all`] and an arm in [`Format::definition`]. The compiler then asks for its renderer.

use const_qr::image;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Terminal,
    Ascii,
    Matrix,
    Image(image::Format),
    Source(Language),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Rust,
    /// A C header, to include.
    CHeader,
    /// A C translation unit, to compile and link. It is chosen when the output file has the extension `.c`.
    CUnit,
}

/// Something that only some formats can do. An option that needs one is ignored by the others, with a warning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ability {
    /// It is text, so a terminal can show it.
    Text,
    /// It is for a person to scan from the terminal, so other output can stand beside it.
    Display,
    /// It can set the terminal's colours.
    EscapeCodes,
    /// It has a quiet zone.
    Margin,
    /// A module can take several pixels.
    Scale,
    /// Dark and light can be swapped.
    Invert,
    /// It is drawn on a `Canvas`, with a width, colours and shapes, in a file of its own.
    Canvas,
    /// It records its size in print.
    PrintedSize,
    /// It holds a name for screen readers.
    Title,
    /// It is a named array of packed pixels.
    Array,
    /// It can ask for its array to stay in an Arduino's flash memory.
    ProgramMemory,
}

impl Format {
    /// The formats that `-t` offers.
    pub fn all() -> impl Iterator<Item = Self> {
        let images = image::Format::ALL.iter().copied().map(Self::Image);
        let source = [Language::Rust, Language::CHeader].map(Self::Source);
        [Self::Terminal, Self::Ascii, Self::Matrix].into_iter().chain(images).chain(source)
    }

    /// The format's names, and its abilities.
    fn definition(self) -> (&'static [&'static str], Vec<Ability>) {
        use Ability::{
            Array, Canvas, Display, EscapeCodes, Invert, Margin, PrintedSize, ProgramMemory, Scale, Text, Title,
        };
        match self {
            Self::Terminal => (&["terminal", "txt"], vec![Text, Display, EscapeCodes, Margin, Invert]),
            Self::Ascii => (&["ascii"], vec![Text, Display, Margin, Invert]),
            Self::Matrix => (&["matrix"], vec![Text]),
            Self::Image(format) => {
                let optional = [
                    format.is_text().then_some(Text),
                    format.has_print_size().then_some(PrintedSize),
                    format.has_title().then_some(Title),
                ];
                (
                    format.extensions(),
                    [Canvas, Margin, Scale].into_iter().chain(optional.into_iter().flatten()).collect(),
                )
            }
            Self::Source(Language::Rust) => (&["rust", "rs"], vec![Text, Array, Margin, Scale, Invert]),
            Self::Source(Language::CHeader | Language::CUnit) => {
                (&["c", "h"], vec![Text, Array, ProgramMemory, Margin, Scale, Invert])
            }
        }
    }

    /// The names that `-t` accepts, which are also the file extensions. The help shows the first.
    pub fn names(self) -> &'static [&'static str] {
        self.definition().0
    }

    pub fn has(self, ability: Ability) -> bool {
        self.definition().1.contains(&ability)
    }

    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::all().find(|format| format.names().iter().any(|name| name.eq_ignore_ascii_case(extension)))
    }
}
