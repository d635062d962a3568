//! Helpers that run the command and read its output.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};

use image::{DynamicImage, GrayImage, Rgb, RgbImage};
use rxing::common::HybridBinarizer;
use rxing::qrcode::cpp_port::QrReader;
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};
use tempfile::TempDir;

pub const QR: &str = env!("CARGO_BIN_EXE_qr");
pub const URL: &str = "https://example.com/a#top";

/// An empty folder to run the command in.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn names(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    /// The arguments are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(QR);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str, input: &[u8]) -> Output {
        let mut child = spawn(&mut self.command(arguments));
        // Ignore a write error, because the command exits without reading its input if it refuses the arguments.
        let _ = child.stdin.take().unwrap().write_all(input);
        child.wait_with_output().unwrap()
    }

    /// Runs a shell script, in which `$0` is the command. Returns the exit status and standard error.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> (Option<i32>, String) {
        let output = Command::new("sh").args(["-c", script, QR]).current_dir(&self.0).output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    }

    #[cfg(unix)]
    pub fn set_mode(&self, name: &str, mode: u32) {
        std::fs::set_permissions(self.path(name), std::os::unix::fs::PermissionsExt::from_mode(mode)).unwrap();
    }

    /// Runs the command as a user to whom permissions apply: the current one, or `nobody` in place of root.
    /// Returns the exit status and standard error.
    #[cfg(unix)]
    pub fn run_unprivileged(&self, arguments: &str) -> (Option<i32>, String) {
        use std::os::unix::process::CommandExt;

        const NOBODY: u32 = 65534;
        // `nobody` may not be allowed into the build folder, but on Linux it can run a file that is already open.
        let mut command = Command::new(if cfg!(target_os = "linux") { "/proc/self/fd/0" } else { QR });
        command.args(arguments.split_whitespace()).stdin(std::fs::File::open(QR).unwrap()).current_dir(&self.0);
        if rustix::process::geteuid().is_root() {
            command.uid(NOBODY).gid(NOBODY);
        }
        let output = command.output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    }

    /// The output of a call that succeeds with no warning.
    #[track_caller]
    pub fn piped(&self, arguments: &str, input: &[u8]) -> Vec<u8> {
        let output = self.run(arguments, input);
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }

    #[track_caller]
    pub fn text(&self, arguments: &str) -> String {
        String::from_utf8(self.piped(arguments, b"")).unwrap()
    }

    #[track_caller]
    pub fn image(&self, arguments: &str) -> DynamicImage {
        image::load_from_memory(&self.piped(arguments, b"")).unwrap()
    }

    /// Checks the exit status of a call, and that standard error has `words`.
    #[track_caller]
    pub fn says(&self, arguments: &str, input: &[u8], status: i32, words: &str) {
        let output = self.run(arguments, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(status) && message.contains(words),
            "{arguments}: {}: {message}",
            output.status
        );
        assert!(status == 0 || output.stdout.is_empty());
    }
}

/// Starts a process. Under Wine that occasionally fails before any of our code runs, so that one error is retried.
pub fn spawn(command: &mut Command) -> Child {
    const ERROR_INTERNAL_ERROR: i32 = 1359;
    let is_wine_failure = |error: &std::io::Error| cfg!(windows) && error.raw_os_error() == Some(ERROR_INTERNAL_ERROR);
    command.spawn().or_else(|error| if is_wine_failure(&error) { command.spawn() } else { Err(error) }).unwrap()
}

/// Decodes with rqrr. The command accepts art only if rxing reads it, so rxing would prove nothing here.
#[track_caller]
pub fn scan(image: &DynamicImage) -> String {
    scan_with_metadata(image).1
}

#[track_caller]
pub fn scan_with_metadata(image: &DynamicImage) -> (rqrr::MetaData, String) {
    let grey = on_white(image);
    // Enlarge small images. rqrr's sampling grid can be a pixel off, which is a whole cell in a halftone of three
    // pixels per module.
    let zoom = if grey.width() < 200 { 3 } else { 1 };
    let (width, height) = (zoom * grey.width() as usize, zoom * grey.height() as usize);
    let mut prepared = rqrr::PreparedImage::prepare_from_greyscale(width, height, |x, y| {
        grey[((x / zoom) as u32, (y / zoom) as u32)][0]
    });
    let results: Vec<_> = prepared.detect_grids().iter().map(|grid| grid.decode()).collect();
    let found = results.iter().find_map(|result| result.as_ref().ok().cloned());
    found.unwrap_or_else(|| panic!("rqrr reads no code: {results:?}"))
}

/// Decodes a code with no art. Unlike rqrr, rxing reads Micro QR, rMQR, Structured Append, and version 1 with rounded
/// eyes.
#[track_caller]
pub fn scan_with_rxing(image: &DynamicImage) -> String {
    let grey = on_white(image);
    let source = Luma8LuminanceSource::new(grey.to_vec(), grey.width(), grey.height()).unwrap();
    QrReader.decode(&mut BinaryBitmap::new(HybridBinarizer::new(source))).unwrap().getText().into()
}

fn on_white(image: &DynamicImage) -> GrayImage {
    let mut page = image::RgbaImage::from_pixel(image.width(), image.height(), [255; 4].into());
    image::imageops::overlay(&mut page, &image.to_rgba8(), 0, 0);
    DynamicImage::from(page).into_luma8()
}

/// Checks that a batch gives exactly the codes of `texts`, with no warning.
#[track_caller]
pub fn assert_batch_gives(arguments: &str, input: impl AsRef<[u8]>, texts: &[&str]) {
    let folder = Folder::new();
    folder.piped(&format!("--batch - {arguments} -t matrix -o {{#}} --strict --quiet"), input.as_ref());
    assert!(codes_in(&folder) == codes_of(texts), "{:?}", String::from_utf8_lossy(input.as_ref()));
}

/// The contents of all files in the folder, in the order of their names.
pub fn codes_in(folder: &Folder) -> Vec<String> {
    folder.names().iter().map(|name| String::from_utf8(folder.read(name)).unwrap()).collect()
}

pub fn codes_of(texts: &[impl AsRef<str>]) -> Vec<String> {
    texts.iter().map(|text| matrix(&const_qr::encode(text.as_ref(), const_qr::Level::M).unwrap())).collect()
}

/// UTF-16 with a byte-order mark. `unit` sets the byte order.
pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

/// What `-t matrix` prints for the code.
pub fn matrix(code: &const_qr::Qr) -> String {
    code.rows().map(|row| row.map(|dark| u8::from(dark).to_string()).collect::<String>() + "\n").collect()
}

/// A picture with no symmetry: a dark disc and a dark bar on a light gradient.
pub fn drawing(side: u32) -> RgbImage {
    RgbImage::from_fn(side, side, |x, y| {
        let (x, y) = (x as f32 / side as f32, y as f32 / side as f32);
        match ((x - 0.4).hypot(y - 0.38) < 0.22, (0.72..0.9).contains(&y) && x > 0.3) {
            (true, _) => Rgb([90, 10, 20]),
            (_, true) => Rgb([10, 30, 110]),
            _ => Rgb([240, (250.0 - 60.0 * x) as u8, 200]),
        }
    })
}

/// The correlation of an image with a picture, after both are shrunk so far that the modules blur together.
pub fn likeness(image: &DynamicImage, picture: &DynamicImage) -> f32 {
    let [a, b] = [image, picture].map(|image| {
        let small = image::imageops::resize(&on_white(image), 12, 12, image::imageops::FilterType::Triangle);
        let mean = small.iter().map(|&level| f32::from(level)).sum::<f32>() / small.len() as f32;
        small.iter().map(|&level| f32::from(level) - mean).collect::<Vec<_>>()
    });
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}
