//! Puts the topics of the arguments together into a [`Config`], and checks the rules that span several of them. No
//! input is read here, so a wrong call is refused at once.

use const_qr::Data;
use const_qr::image::art::Method;

use super::args::Args;
use super::checks::enforce;
use crate::config::{Batch, Config, Input};
use crate::destination::Destination;
use crate::diagnostic::{Diagnostic, Error};
use crate::file_id::FileId;
use crate::format::{Ability, Format};
use crate::generate::Symbols;
use crate::input::{self, Source, TextInput};
use crate::payload::Fields;
use crate::render::{self, Renderer, Texts, art, label};

pub fn resolve(args: &Args) -> Result<Config, Error> {
    let (payload, fields) = args.payload.select(args.input.cleanup(), args.symbol.charset().unwrap_or_default())?;
    let format = args.output.format()?;
    let renderer = renderer(args, format);
    let art = args.art.options(&renderer, args.symbol.level(&*payload).is_some())?;
    let labels = args.label.options(&renderer, args.image.dpi.is_some())?;
    let input = input(args, fields)?;
    let config = Config {
        encoder: args.symbol.encoder(&*payload)?,
        texts: Texts {
            array_name: args.array.name(args.batch.batch.is_some())?,
            captions: if args.batch.batch.is_some() { Vec::new() } else { args.label.captions.clone() },
            title: render::image::checked_title(args.image.title.clone().unwrap_or_default())?,
        },
        destination: destination(args, &input, art.as_ref()),
        password_file: args.payload.password_file.clone(),
        explain: args.output.explain,
        policy: args.messages.policy()?,
        diagnostics: diagnostics(args, format),
        input,
        payload,
        format,
        renderer,
        art,
        labels,
    };
    check(args, &config)?;
    Ok(config)
}

fn renderer(args: &Args, format: Format) -> Renderer {
    match format {
        Format::Terminal | Format::Ascii => Renderer::Terminal(args.terminal.options(format, &args.output)),
        Format::Matrix => Renderer::Matrix,
        Format::Image(format) => Renderer::Image(args.image.options(format, &args.output)),
        Format::Source(language) => Renderer::Source(args.array.options(language, &args.output)),
    }
}

fn diagnostics(args: &Args, format: Format) -> Vec<Diagnostic> {
    let notes = [
        args.batch.batch.is_none().then(|| args.input.file_name_note()).flatten(),
        args.payload.open_network_note(),
        args.image.scale_note(format, &args.output),
    ];
    [
        notes.into_iter().flatten().collect(),
        args.output.diagnostics(format),
        args.image.diagnostics(format, args.label.has_size()),
        args.label.diagnostics(format),
        args.art.diagnostics(),
        args.terminal.diagnostics(format),
        args.array.diagnostics(format),
    ]
    .concat()
}

fn input(args: &Args, fields: Option<Fields>) -> Result<Input, Error> {
    let Some(file) = &args.batch.batch else {
        let text = || Input::Text(args.input.text_input(args.symbol.charset().is_some()));
        return Ok(fields.map_or_else(text, Input::Fields));
    };
    let not_utf8 = || Error::usage("with --batch, TEXT and -o must be UTF-8");
    let text = args.input.text.as_ref().map(|text| text.to_str().ok_or_else(not_utf8)).transpose()?;
    Ok(Input::Batch(Batch {
        file: file.clone(),
        fields: fields.or(text.map(Fields::text)),
        path: args.output.output.clone().unwrap_or_default().to_str().ok_or_else(not_utf8)?.into(),
        array_name: args.array.name.clone(),
        captions: args.label.captions.clone(),
        title: args.image.title.clone(),
        trim: args.input.trim || args.payload.has_pairs(),
        encoding: args.batch.encoding,
        assumes_windows_1252: args.payload.pairs.epc.is_some(),
    }))
}

fn destination(args: &Args, input: &Input, art: Option<&art::Options>) -> Destination {
    let data = match input {
        Input::Text(TextInput { source: Source::File(path), .. }) => {
            input::file_id(path).zip(Some("the input file itself"))
        }
        Input::Batch(batch) => input::file_id(&batch.file).zip(Some("the list itself")),
        Input::Text(_) | Input::Fields(_) => None,
    };
    let picture = art.and_then(|art| FileId::of(&art.path)).zip(Some("the picture itself"));
    let password = args.payload.password_file.as_deref().and_then(input::file_id).zip(Some("the password file itself"));
    let font = args.label.font.as_deref().and_then(FileId::of).zip(Some("the font itself"));
    let inputs = [data, picture, font, password].into_iter().flatten().collect();
    Destination { path: args.output.path(), is_split: args.symbol.split, inputs }
}

fn check(args: &Args, config: &Config) -> Result<(), Error> {
    let Config { format, destination: Destination { path, is_split, .. }, .. } = config;
    let is_batch = matches!(config.input, Input::Batch(_));
    let can_share_a_file = config.labels.as_ref().is_some_and(label::Options::can_share_a_file);
    let is_blend = config.art.as_ref().is_some_and(|art| art.method == Method::Blend);
    let is_pixel_art = is_blend || config.art.as_ref().is_some_and(|art| art.method == Method::Halftone);
    enforce([
        (
            is_pixel_art && can_share_a_file,
            "a blend or a halftone is made of pixels, which a PDF of labels cannot hold; use --art qart or --logo, or \
             make a PNG of each label with --label",
        ),
        (
            is_batch && path.is_none() && !can_share_a_file,
            "--batch makes many files; name them with -o, as in -o 'out/{#}.png'",
        ),
        (
            !format.has(Ability::Text) && args.output.is_terminal(),
            "image bytes would garble the terminal; name a file with -o, or use a pipe",
        ),
        (
            *is_split && format.has(Ability::Canvas) && path.is_none(),
            "--split makes several images; name them with -o, as in -o part.png",
        ),
        (
            *is_split && path.as_ref().is_some_and(|path| path.exists() && !path.is_file()),
            "--split numbers its files, so -o must name a file, as in -o part.png",
        ),
        (
            args.payload.wifi.is_some() && args.input.trim && !is_batch,
            "--trim cannot be used with --wifi, whose values are stored exactly as given",
        ),
        (
            [&args.batch.batch, &args.payload.password_file]
                .iter()
                .all(|it| it.as_deref().is_some_and(input::is_stdin)),
            "--batch and --password-file cannot both read standard input; give a file for one of them",
        ),
        (
            is_batch && config.labels.is_some() && args.image.title.as_ref().is_some_and(|title| title.contains('{')),
            "the labels of a run share one --title, so it cannot be a template; \
             without it, an SVG is named by its captions",
        ),
        (
            is_blend && (args.image.dark.is_some() || args.image.light.is_some()),
            "a blend takes its colours from the picture; leave out --dark and --light",
        ),
    ])?;
    // Empty data always fits, so any error here is caused by the options.
    let empty = Data::Text("");
    Symbols::new(config.payload.encoder_for(empty, config.encoder)?, empty, *is_split).map(drop).map_err(Error::usage)
}
