//! Turns the parsed arguments into a [`Config`]. Every rule about which options go together, beyond those that
//! clap enforces, is in [`validate`]. No input is read here, so wrong arguments are refused at once.

use std::io::{IsTerminal, stderr, stdout};
use std::path::{Path, PathBuf};

use const_qr::image::Canvas;
use const_qr::image::Format::{Gif, Pbm, Svg};
use const_qr::image::art::Method;
use const_qr::render::Style;
use const_qr::{Charset, Data, Encoder, Level, Version};

use super::args::{Args, PairArgs, StyleArgs};
use super::values::{ColorChoice, TextVariant, Width};
use crate::config::{
    ArrayOptions, ArtOptions, Batch, Config, Input, Output, Source, TextInput, TextOptions, WithOption,
};
use crate::error::Error;
use crate::generate::Symbols;
use crate::input::FileId;
use crate::output::format::{Format, Language};
use crate::output::{source_code, terminal};
use crate::payload::contact::{self, Contact};
use crate::payload::epc::{self, Epc};
use crate::payload::gs1::Gs1;
use crate::payload::matter::{self, Matter};
use crate::payload::text::Text;
use crate::payload::totp::{self, Totp};
use crate::payload::wifi::{self, Security, Wifi};
use crate::payload::{Cleanup, Fields, Key, Payload};
use crate::warnings::warn;

/// An option that takes `key=value` pairs, and the payload that it selects.
pub struct PairOption {
    pub name: &'static str,
    pub keys: &'static [Key],
    pairs: fn(&PairArgs) -> &Option<Vec<String>>,
    payload: fn(Charset) -> Box<dyn Payload>,
}

pub const PAIR_OPTIONS: [PairOption; 4] = [
    PairOption { name: "--contact", keys: contact::KEYS, pairs: |args| &args.contact, payload: |_| Box::new(Contact) },
    PairOption {
        name: "--epc",
        keys: epc::KEYS,
        pairs: |args| &args.epc,
        payload: |charset| Box::new(Epc { charset }),
    },
    PairOption { name: "--totp", keys: totp::KEYS, pairs: |args| &args.totp, payload: |_| Box::new(Totp) },
    PairOption { name: "--matter", keys: matter::KEYS, pairs: |args| &args.matter, payload: |_| Box::new(Matter) },
];

pub fn resolve(args: &Args) -> Result<Config, Error> {
    let (payload, fields) = payload_and_fields(args)?;
    let level = args.symbol.level.or(payload.default_level());
    let output = output(args)?;
    let config = Config {
        input: input(args, fields)?,
        encoder: payload.configure(encoder(args, level, payload.default_max_version())),
        payload,
        art: art(args, &output, level.is_some()),
        output,
        explain: args.explain,
        quiet: args.quiet,
        strict: args.strict,
    };
    validate(args, &config)?;
    warn_of_ignored_options(args, &config);
    Ok(config)
}

fn validate(args: &Args, config: &Config) -> Result<(), Error> {
    let Args { input, symbol, style, .. } = args;
    let Output { path, format, is_terminal, is_split, .. } = &config.output;
    let version = symbol.symbol_version.flatten();
    let is_rmqr_version = matches!(version, Some(Version::Rmqr { .. }));
    let (is_image, is_source) = (matches!(format, Format::Image(_)), matches!(format, Format::Source(_)));
    let has_network_options = input.password.is_some() || input.security.is_some() || input.hidden;
    let is_open_network = input.security.map(|security| security == Security::Open);
    let method = config.art.as_ref().map(|art| art.method);
    let is_halftone_array = method == Some(Method::Halftone) && is_source;
    let is_upright_qart = method == Some(Method::Qart) && args.art.rotate.unwrap_or(0) == 0;

    let rules = [
        (symbol.micro && is_rmqr_version, "with --micro, the version is M1 to M4"),
        (symbol.rmqr && version.is_some() && !is_rmqr_version, "with --rmqr, the version is a size such as R11x27"),
        (args.batch.is_some() && path.is_none(), "--batch makes many files; name them with -o, as in -o 'out/{#}.png'"),
        (
            *is_terminal && is_image && *format != Format::Image(Svg),
            "image bytes would garble the terminal; name a file with -o, or use a pipe",
        ),
        (*is_split && is_image && path.is_none(), "--split makes several images; name them with -o, as in -o part.png"),
        (
            *is_split && path.as_ref().is_some_and(|path| path.exists() && !path.is_file()),
            "--split numbers its files, so -o must name a file, as in -o part.png",
        ),
        (
            has_network_options && input.wifi.is_none(),
            "--password, --security and --hidden describe a network; name it with --wifi",
        ),
        (input.wifi.is_some() && symbol.gs1, "--gs1 cannot be used with --wifi; leave out one of them"),
        (
            input.wifi.is_some() && input.trim && args.batch.is_none(),
            "--trim cannot be used with --wifi, whose values are stored exactly as given",
        ),
        (
            is_open_network == Some(true) && input.password.is_some(),
            "an open network has no password; leave out --password",
        ),
        (is_open_network == Some(false) && input.password.is_none(), "this --security needs a --password"),
        (is_halftone_array && style.screen.is_some(), "a halftone cannot fill a --screen; set its size with --scale"),
        (
            method.is_some() && !is_image && !is_halftone_array && !is_upright_qart,
            "this logo or picture needs an image format; save it with -o, as in -o code.png",
        ),
        (
            method == Some(Method::Blend) && (style.dark.is_some() || style.light.is_some()),
            "a blend takes its colours from the picture; leave out --dark and --light",
        ),
    ];
    if let Some((_, message)) = rules.into_iter().find(|(is_broken, _)| *is_broken) {
        return Err(Error::usage(message));
    }
    // Empty data always fits, so any error here is caused by the options.
    Symbols::new(config.encoder, Data::Text(""), *is_split).map(drop).map_err(Error::usage)
}

fn warn_of_ignored_options(args: &Args, config: &Config) {
    let (style, format) = (&args.style, config.output.format);
    let (is_image, is_source) = (matches!(format, Format::Image(_)), matches!(format, Format::Source(_)));
    let lacks_printed_size = matches!(format, Format::Image(Gif | Pbm));
    let has_printed_width = matches!(style.width, Some(Width::Millimetres(_)));
    if lacks_printed_size && has_printed_width {
        warn("GIF and PBM cannot record a size for printing; use PNG, JPEG, SVG or PDF, or set the size as you print");
    }
    // Each entry is an option's name, whether the option was given, and whether the output format uses it.
    let options = [
        ("--scale", style.scale.is_some(), is_image || is_source),
        ("--margin", style.margin.is_some(), format != Format::Matrix),
        ("--width", style.width.is_some(), is_image),
        ("--dark", style.dark.is_some(), is_image),
        ("--light", style.light.is_some(), is_image),
        ("--shape", style.shape.is_some(), is_image),
        ("--eye-shape", style.eye_shape.is_some(), is_image),
        ("--eye-color", style.eye_color.is_some(), is_image),
        ("--dpi", style.dpi.is_some(), is_image && (!lacks_printed_size || has_printed_width)),
        ("--color", style.color == ColorChoice::Always, format == Format::Terminal),
        ("--invert", style.invert, !is_image && format != Format::Matrix),
        ("--packing", style.packing.is_some(), is_source),
        ("--screen", style.screen.is_some(), is_source),
        ("--name", style.name.is_some(), is_source),
    ];
    for (name, ..) in options.into_iter().filter(|&(_, is_given, is_used)| is_given && !is_used) {
        warn(format!("{name} does nothing in this format; leave it out, or choose another format with -t"));
    }
    if args.art.cells.is_some() && args.art.art != Some(Method::Halftone) {
        warn("--cells does nothing without --art halftone");
    }
}

/// Selects the payload, and returns it with its fields. The fields are `None` if the payload takes its text from TEXT,
/// `--read` or standard input.
fn payload_and_fields(args: &Args) -> Result<(Box<dyn Payload>, Option<Fields>), Error> {
    let input = &args.input;
    if let Some(ssid) = &input.wifi {
        let password = input.password.clone().map(|password| (wifi::PASSWORD, password));
        let fields = Fields([(wifi::SSID, ssid.clone())].into_iter().chain(password).collect());
        return Ok((Box::new(Wifi { security: input.security, is_hidden: input.hidden }), Some(fields)));
    }
    let charset = charset(args).unwrap_or_default();
    for PairOption { name, keys, pairs, payload } in PAIR_OPTIONS {
        if let Some(pairs) = pairs(&args.pairs) {
            return Ok((payload(charset), Some(Fields::from_pairs(name, pairs, keys)?)));
        }
    }
    let cleanup = Cleanup { trim: input.trim, uppercase: args.qrencode.ignorecase };
    if args.symbol.gs1 {
        return Ok((Box::new(Gs1::new(cleanup, args.symbol.link.clone())?), None));
    }
    Ok((Box::new(Text { cleanup, charset }), None))
}

fn input(args: &Args, fields: Option<Fields>) -> Result<Input, Error> {
    let input = &args.input;
    if let Some(file) = &args.batch {
        let not_utf8 = || Error::usage("with --batch, TEXT and -o must be UTF-8");
        let text = input.text.as_ref().map(|text| text.to_str().ok_or_else(not_utf8)).transpose()?;
        let has_pairs = fields.is_some() && input.wifi.is_none();
        return Ok(Input::Batch(Batch {
            file: file.clone(),
            fields: fields.or(text.map(Fields::text)),
            path: args.output.clone().unwrap_or_default().to_str().ok_or_else(not_utf8)?.into(),
            array_name: args.style.name.clone(),
            trim: input.trim || has_pairs,
            encoding: args.encoding,
            assumes_windows_1252: args.pairs.epc.is_some(),
        }));
    }
    let source = match (fields, &input.text) {
        (Some(fields), _) => return Ok(Input::Fields(fields)),
        (None, Some(text)) => Source::Argument(text.clone()),
        (None, None) => Source::File(input.read.clone().unwrap_or("-".into())),
    };
    let has_text_options = input.trim || charset(args).is_some() || args.qrencode.ignorecase;
    Ok(Input::Text(TextInput { source, is_binary: input.binary, allows_binary: !has_text_options }))
}

fn encoder(args: &Args, level: Option<Level>, default_max_version: Option<u8>) -> Encoder {
    let symbol = &args.symbol;
    let chooses_symbol = symbol.level.is_some() || symbol.min_version.is_some() || symbol.micro || symbol.rmqr;
    let version = match symbol.symbol_version.flatten() {
        Some(Version::Standard(number)) if symbol.micro => Some(Version::Micro(number)),
        version => version,
    };
    Encoder::new(level.unwrap_or_default())
        .with(default_max_version.filter(|_| !chooses_symbol), Encoder::max_version)
        .boost(symbol.boost)
        .with_flag(symbol.micro, Encoder::micro)
        .with_flag(symbol.rmqr, Encoder::rmqr)
        .with(version, Encoder::symbol_version)
        .with(symbol.min_version, Encoder::min_version)
        .with(symbol.max_version, Encoder::max_version)
        .with(symbol.max_height, Encoder::max_height)
        .with(symbol.mask, Encoder::mask)
        .with(symbol.fnc1_second, Encoder::fnc1_second)
        .with(charset(args), Encoder::charset)
}

fn charset(args: &Args) -> Option<Charset> {
    args.symbol.charset.or(args.qrencode.kanji.then_some(Charset::Kanji))
}

fn output(args: &Args) -> Result<Output, Error> {
    let path = args.output.as_deref().and_then(output_path);
    let extension = args.output.as_deref().and_then(Path::extension).unwrap_or_default().to_string_lossy();
    let format = match (args.format.map(|given| given.format).or(Format::from_extension(&extension)), &path) {
        (Some(Format::Source(Language::CHeader)), _) if extension.eq_ignore_ascii_case("c") => {
            Format::Source(Language::CUnit)
        }
        (Some(format), _) => format,
        (None, None) => Format::Terminal,
        (None, Some(path)) => {
            return Err(Error::usage(format!(
                "{path:?} names no format; give it an extension such as .png, .svg or .pdf, or choose a format with -t"
            )));
        }
    };
    let is_terminal = path.is_none() && stdout().is_terminal();
    Ok(Output {
        path,
        format,
        is_terminal,
        is_split: args.symbol.split,
        canvas: canvas(&args.style),
        has_scale: args.style.scale.is_some(),
        text: text_options(args, format, is_terminal),
        array: array_options(args)?,
    })
}

/// Returns `None` for standard output.
///
/// If a standard stream is redirected to the named file, we write to the stream. Replacing the file would lose what
/// else was written to it.
fn output_path(name: &Path) -> Option<PathBuf> {
    if name == Path::new("-") || FileId::is_open_as(name, stdout()) {
        return None;
    }
    Some(if FileId::is_open_as(name, stderr()) { "/dev/stderr".into() } else { name.into() })
}

fn canvas(style: &StyleArgs) -> Canvas {
    Canvas::new()
        .with(style.scale, Canvas::scale)
        .with(style.width, |canvas, width| match width {
            Width::Pixels(pixels) => canvas.width(pixels),
            Width::Millimetres(millimetres) => canvas.width_mm(millimetres),
        })
        .with(style.margin, Canvas::quiet_zone)
        .with(style.dark, Canvas::dark)
        .with(style.light, Canvas::light)
        .with(style.shape, Canvas::shape)
        .with(style.eye_shape, Canvas::eye_shape)
        .with(style.eye_color, Canvas::eye_color)
        .with(style.dpi, Canvas::dpi)
}

fn text_options(args: &Args, format: Format, is_terminal: bool) -> TextOptions {
    let variant = args.format.map_or(TextVariant::Normal, |given| given.variant);
    let wants_colors = match args.style.color {
        ColorChoice::Always => true,
        ColorChoice::Auto => variant == TextVariant::Colored || is_terminal && !terminal::refuses_colors(),
        ColorChoice::Never => false,
    };
    let (style, is_inverted) = if format == Format::Ascii {
        (Style::Ascii, variant == TextVariant::Inverted)
    } else if wants_colors && (!is_terminal || terminal::enable_colors()) {
        (Style::Ansi, false)
    } else if is_terminal {
        // A dark theme shows characters in a light colour. So invert the code, and draw its light modules with block
        // characters.
        (Style::default(), terminal::has_dark_theme())
    } else {
        (Style::default(), variant == TextVariant::InvertedInFiles)
    };
    TextOptions { style, margin: args.style.margin, invert: is_inverted != args.style.invert }
}

fn array_options(args: &Args) -> Result<ArrayOptions, Error> {
    let style = &args.style;
    // In a batch, a name with placeholders is validated later, after it is filled in for each row.
    let fixed_name = style.name.as_deref().filter(|name| args.batch.is_none() || !name.contains('{'));
    let name = fixed_name.unwrap_or(source_code::DEFAULT_NAME);
    let name = source_code::identifier(name)
        .ok_or_else(|| Error::usage(format!("--name cannot be {name:?}: {}", source_code::NAME_RULE)))?;
    Ok(ArrayOptions {
        name,
        scale: style.scale,
        margin: style.margin,
        packing: style.packing.unwrap_or_default(),
        screen: style.screen,
        invert: style.invert,
    })
}

fn art(args: &Args, output: &Output, keep_level: bool) -> Option<ArtOptions> {
    let Args { art, style, .. } = args;
    let (method, path) = match &art.logo {
        Some(path) => (Method::Logo, path),
        None => (art.art.unwrap_or_default(), art.picture.as_ref()?),
    };
    let (format, canvas) = match output.format {
        Format::Image(format) => (format, output.canvas),
        _ if method == Method::Halftone => {
            // An array has one pixel for each cell of the halftone, unless a scale is given.
            let scale = style.scale.or(art.cells.map(u16::from)).unwrap_or(3);
            (Pbm, Canvas::new().scale(scale).with(style.margin, Canvas::quiet_zone))
        }
        _ => (Pbm, Canvas::new()),
    };
    Some(ArtOptions {
        path: path.clone(),
        method,
        format,
        canvas,
        keep_level,
        logo_size: art.logo_size,
        logo_padding: art.logo_padding,
        strength: art.strength,
        contrast: art.contrast,
        brightness: art.brightness,
        fit: art.fit,
        crop: art.crop,
        rotate: art.rotate,
        steer: art.steer,
        dither: !art.no_dither,
        cells: art.cells,
    })
}
