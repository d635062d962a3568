//! Times const-qr and other crates in the same run, from text to the matrix and to finished files.
//!
//! `cargo bench -- png` runs only the outputs with that word in their name.

mod cases;
mod in_node;
mod matrix;
mod texts;
mod timing;

use std::time::Instant;

use cases::{CASES, Case};
use texts::{KINDS, Kind, texts};

const IN_NODE: [(&str, &str); 2] =
    [("Matrix on wasm32, in Node", ""), ("Matrix on wasm32 with `simd128`", "-C target-feature=+simd128")];

fn main() {
    let word = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let is_wanted = |output: &str| output.to_lowercase().contains(&word.to_lowercase());
    let start = Instant::now();
    let mut summary = Vec::new();
    for Case { output, kinds, ours, peers } in CASES.into_iter().filter(|case| is_wanted(case.output)) {
        let (names, jobs): (Vec<_>, Vec<_>) = peers.iter().copied().unzip();
        let jobs = [&[ours], &jobs[..]].concat();
        let times =
            kinds.iter().map(|&kind| timing::best_times(&jobs, &texts(kind), || start.elapsed().as_secs_f64() * 1e6));
        summary.push(table(output, &names, kinds, times));
    }
    for (output, rustflags) in IN_NODE.into_iter().filter(|(output, _)| is_wanted(output)) {
        match in_node::best_times(rustflags) {
            Ok(times) => summary.push(table(output, &["fast_qr"], &KINDS, times)),
            // If the user asked for this benchmark by name, skipping it is an error.
            Err(cause) if word.contains("wasm") => panic!("{output}: {cause}"),
            Err(cause) => summary.push(format!("| {output} | left out: {cause} | |")),
        }
    }
    println!("| Output | Fastest peer | Geometric mean of the ratios |\n|---|---|--:|\n{}", summary.join("\n"));
}

/// Prints a table of microseconds for each kind of text, with const-qr first. Returns this output's row of the summary.
fn table(output: &str, peers: &[&str], kinds: &[Kind], times: impl IntoIterator<Item = Vec<f64>>) -> String {
    println!("{output}, in microseconds:\n\n| Text | const-qr | {} | Fastest peer / const-qr |", peers.join(" | "));
    println!("|---|{}", "--:|".repeat(peers.len() + 2));
    let (mut product, mut wins) = (1.0, vec![0; peers.len()]);
    for ((kind, _), times) in kinds.iter().zip(times) {
        let fastest = (1..times.len()).min_by(|&a, &b| times[a].total_cmp(&times[b])).unwrap();
        let ratio = times[fastest] / times[0];
        (product, wins[fastest - 1]) = (product * ratio, wins[fastest - 1] + 1);
        let cells: Vec<String> = times.iter().map(|time| format!("{time:.2}")).collect();
        println!("| {kind} | {} | {ratio:.1} |", cells.join(" | "));
    }
    println!();
    let peer = peers[(0..peers.len()).max_by_key(|&index| wins[index]).unwrap()];
    format!("| {output} | {peer} | {:.1} |", product.powf(1.0 / kinds.len() as f64))
}
