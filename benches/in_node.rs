//! The matrix benchmark, built for wasm32 from `wasm/` and run in Node.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::matrix;
use crate::texts::{KINDS, texts};

/// JavaScript that gives the WebAssembly module a clock, and prints the numbers that the module reports.
const HOST: &str = "
    const env = { microseconds: () => performance.now() * 1000, report: (number) => console.log(number) };
    WebAssembly.instantiate(fs.readFileSync(process.argv[1]), { env }).then(({ instance }) => instance.exports.run());
";

/// Returns const-qr's and fast_qr's times in microseconds, for each kind of text. Panics if const-qr's symbols on
/// wasm32 differ from those on the host.
pub fn best_times(rustflags: &str) -> Result<Vec<Vec<f64>>, &'static str> {
    const TARGET: &str = "wasm32-unknown-unknown";
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("wasm");
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--release", "--target", TARGET, "--target-dir"]).arg(&folder);
    build.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("wasm")).env("RUSTFLAGS", rustflags);
    if !build.status().is_ok_and(|status| status.success()) {
        return Err("it did not build; run `rustup target add wasm32-unknown-unknown`");
    }
    let module = folder.join(TARGET).join("release/wasm_bench.wasm");
    let run = Command::new("node").args(["--eval", HOST]).arg(module).stderr(Stdio::inherit()).output();
    let printed = String::from_utf8(run.map_err(|_| "`node` is not installed")?.stdout).unwrap();
    let numbers: Vec<f64> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(numbers.len(), 3 * KINDS.len(), "the module stopped early");
    let rows = numbers.chunks(3).zip(KINDS).map(|(numbers, kind)| {
        assert_eq!(numbers[0], f64::from(matrix::digest(&texts(kind))), "wasm32 gives other symbols for {}", kind.0);
        numbers[1..].to_vec()
    });
    Ok(rows.collect())
}
