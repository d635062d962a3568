//! Links a release build for this machine's GNU/Linux statically, where that works.
//!
//! Loading shared libraries takes a third of a whole run of `qr`. `-C target-feature=+crt-static` has
//! the same effect, but a package cannot ask for it. The program stays position independent.

use std::env::{self, var};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Whoever ships the binary, or wants it to follow the system's C library, sets this.
const OPT_OUT: &str = "CONST_QR_LINK_DYNAMICALLY";

/// The shared libraries that `std` names, and the archives that stand in for them.
const STAND_INS: [(&str, &str); 7] = [
    ("gcc_s", "-l:libgcc_eh.a"),
    ("util", "-l:libutil.a"),
    ("rt", "-l:librt.a"),
    ("pthread", "-l:libpthread.a"),
    ("m", "-l:libm.a"),
    ("dl", "-l:libdl.a"),
    ("c", "-l:libc.a -l:libgcc_eh.a -l:libgcc.a"),
];

/// It needs threads, unwinding and mathematics, as `qr` does.
const PROBE: &str = "fn main() {
    assert!(std::thread::spawn(|| panic!()).join().is_err());
    assert!(std::hint::black_box(2f64).powf(0.3) > 1.0);
}";

fn main() {
    println!("cargo::rerun-if-env-changed={OPT_OUT}");
    let is_for_this_linux = var("TARGET") == var("HOST") && var("TARGET").is_ok_and(|name| name.ends_with("linux-gnu"));
    if is_for_this_linux && var("PROFILE").as_deref() == Ok("release") && env::var_os(OPT_OUT).is_none() {
        for argument in static_link_arguments().into_iter().flatten() {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
}

fn static_link_arguments() -> Option<[String; 2]> {
    let folder = PathBuf::from(env::var_os("OUT_DIR")?);
    // The linker finds these scripts before the system's libraries.
    for (library, archives) in STAND_INS {
        fs::write(folder.join(format!("lib{library}.so")), format!("GROUP({archives})\n")).ok()?;
    }
    let arguments = [format!("-L{}", folder.to_str()?), "-static-pie".into()];
    probe_runs(&folder, &arguments)?.then_some(arguments)
}

/// Not every system has the archives, and not every linker or flag goes with them.
fn probe_runs(folder: &Path, link_arguments: &[String]) -> Option<bool> {
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, PROBE).ok()?;
    let mut rustc = Command::new(env::var_os("RUSTC")?);
    rustc.arg(&source).arg("-o").arg(&program);
    rustc.args(var("CARGO_ENCODED_RUSTFLAGS").ok()?.split_terminator('\x1F'));
    rustc.args(var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(link_arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    Some(rustc.output().ok()?.status.success() && Command::new(program).output().ok()?.status.success())
}
