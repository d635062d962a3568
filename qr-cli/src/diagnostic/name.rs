//! The name of every warning and note. Users write them after `--allow` and `--deny`, so a released name must stay.

use std::fmt::{self, Display};

/// Defines [`Name`] from one line for each: the variant, the name that users write, and its summary in `--help`.
macro_rules! names {
    ($($kind:ident { $($variant:ident = $text:literal: $summary:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Name {
            $($(#[doc = $summary] $variant,)*)*
        }

        impl Name {
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            fn definition(self) -> (Kind, &'static str, &'static str) {
                match self {
                    $($(Self::$variant => (Kind::$kind, $text, $summary),)*)*
                }
            }
        }
    };
}

#[derive(PartialEq)]
enum Kind {
    /// The result is likely wrong. It fails `--strict`.
    Warning,
    /// The result may be meant.
    Note,
}

names! {
    // The options.
    Warning {
        OptionAsValue = "option-as-value": "An option took another as its value",
        IgnoredOption = "ignored-option": "An option does nothing in this call",
        WrongExtension = "wrong-extension": "Output is redirected to a file of another format",
    }
    Note {
        TextIsFile = "text-is-file": "The text is the name of a file",
        LargeScale = "large-scale": "The scale seems to be meant as the width",
        OpenNetwork = "open-network": "A Wi-Fi network has no password",
    }
    // What the code says.
    Warning {
        EmptyInput = "empty-input": "The code holds nothing",
        WhiteSpace = "white-space": "White space is kept around a text or a cell",
        WifiPassword = "wifi-password": "The password is not valid for the network",
        InvalidVcard = "invalid-vcard": "A typed vCard is malformed",
        InvalidTotp = "invalid-totp": "A typed otpauth:// link is malformed",
        InvalidEpc = "invalid-epc": "A bank may refuse the transfer",
        EpcSymbol = "epc-symbol": "Banking apps need not read this symbol",
        InvalidGs1 = "invalid-gs1": "The data breaks a rule of GS1",
        UnmarkedGs1 = "unmarked-gs1": "GS1 data is stored as plain text",
        BareGtin = "bare-gtin": "A product number lacks its GS1 identifier",
    }
    // How the code is drawn and saved.
    Warning {
        TerminalSize = "terminal-size": "The code does not fit the terminal",
        LowContrast = "low-contrast": "The colours are too alike",
        InvertedColors = "inverted-colors": "The code is light on dark",
        TinyModules = "tiny-modules": "The modules are too small to print",
        MostlyMargin = "mostly-margin": "Much of the width is margin",
        NoPrintedSize = "no-printed-size": "The format cannot record a printed size",
        InvisibleLogo = "invisible-logo": "The logo does not show on the light colour",
        IncompletePicture = "incomplete-picture": "Part of a logo or picture is not drawn",
        PictureColors = "picture-colors": "A picture's colours may be wrong",
        FirstFrame = "first-frame": "Only one frame of an animation is used",
        StaleParts = "stale-parts": "Parts of an earlier, longer split remain",
    }
    Note {
        SubpixelModules = "subpixel-modules": "An SVG's modules are under one pixel wide",
    }
    // A batch as a whole.
    Warning {
        EmptyList = "empty-list": "The list has no rows",
        ListIsTable = "list-is-table": "A table is read as a list",
        RtfFile = "rtf-file": "The list is an RTF document",
        FileEncoding = "file-encoding": "The list's encoding is in doubt",
        ConstantText = "constant-text": "The text is the same for every row",
    }
    Note {
        SkippedTitle = "skipped-title": "A title above the header is skipped",
        GuessedHeader = "guessed-header": "No template names a column of the header",
        HeaderWidth = "header-width": "All rows differ from the header in width",
    }
    // The rows of a batch.
    Warning {
        AboveHeader = "above-header": "A row above the header gets no code",
        RepeatedHeader = "repeated-header": "A row repeats the header",
        RowWidth = "row-width": "A row has more or fewer cells than others",
        UnnamedColumn = "unnamed-column": "A row fills a column that has no name",
        MisplacedQuote = "misplaced-quote": "A quote does not enclose its cell",
        JoinedRows = "joined-rows": "Quotes join several rows into one",
        UnitsRow = "units-row": "A row looks like the columns' units",
        TotalRow = "total-row": "A row is labelled as a total",
    }
    Note {
        OneCellRow = "one-cell-row": "A row fills only one cell of a wider table",
        DuplicateCode = "duplicate-code": "Two rows give the same code",
    }
    // The cells of a batch.
    Warning {
        EmptyCell = "empty-cell": "A cell that the code needs is empty",
        Placeholder = "placeholder": "A cell such as NULL stands for no value",
        DamagedCell = "damaged-cell": "A spreadsheet has changed a cell's value",
        GarbledText = "garbled-text": "A cell was once read in the wrong encoding",
        HiddenCharacter = "hidden-character": "A cell has a character that cannot be seen",
        UnescapedCell = "unescaped-cell": "A cell changes the meaning of its template",
        BrokenLink = "broken-link": "A cell and its template make a wrong link",
    }
    Note {
        EmptyValue = "empty-value": "An amount or a link's parameter is empty",
        DoubleSlash = "double-slash": "A cell and its template put // in a path",
    }
    // The files of a batch.
    Warning {
        WindowsFilename = "windows-filename": "Windows does not allow a file's name",
        SimilarFilenames = "similar-filenames": "Two file names differ only in letter case",
        SecretInFilename = "secret-in-filename": "File names show a secret",
        DuplicateArray = "duplicate-array": "Two arrays have the same name",
    }
    Note {
        StaleFiles = "stale-files": "Files of an earlier run remain",
    }
}

impl Name {
    pub fn is_note(self) -> bool {
        self.definition().0 == Kind::Note
    }

    pub fn as_str(self) -> &'static str {
        self.definition().1
    }

    pub fn summary(self) -> &'static str {
        self.definition().2
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
