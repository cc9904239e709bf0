//! Whole `mmpeg construct` processes beside `ldpc-toolbox`'s PEG and the literal reference.
//!
//! `cargo bench --bench construct -- TABLE...` prints the named tables: `peer` (the default),
//! `long`, `growth` and `literal`.

#[path = "../tests/reference/mod.rs"]
mod reference;
mod support;

use std::process::Command;
use support::{Cost, median, process_cost};

/// `(degree, columns)` pairs.
type Counts = [(usize, usize); 5];
/// One process for a seed.
type Run<'a> = &'a dyn Fn(u32) -> Cost;

const EXAMPLE_3: Counts = [(2, 479), (3, 282), (4, 35), (5, 110), (15, 102)];
const EXAMPLE_4: Counts = [(2, 468), (3, 288), (4, 36), (5, 108), (15, 108)];
const OURS: &str = env!("CARGO_BIN_EXE_mmpeg");
const REGULAR: &str = "3";
const IRREGULAR: &str = "2:0.47532,3:0.27953,4:0.03486,5:0.10889,15:0.10138";

/// The paper's code sets: name, degree counts, circulant size and edge-trials.
const SETS: [(&str, Counts, usize, usize); 5] = [
    ("B1", EXAMPLE_3, 1, 1),
    ("B2", EXAMPLE_3, 1, 2),
    ("B4", EXAMPLE_3, 1, 4),
    ("C(2,1)", EXAMPLE_4, 36, 1),
    ("C(2,2)", EXAMPLE_4, 36, 2),
];

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match words[..] {
        ["--run-peer", n, seed] => run_peer(n.parse().unwrap(), seed.parse().unwrap()),
        ["--run-literal", set] => run_literal(set.parse().unwrap()),
        [] => peer_table(),
        _ => words.into_iter().for_each(|table| match table {
            "peer" => peer_table(),
            "literal" => literal_table(),
            "long" => long_table(),
            "growth" => growth_table(),
            other => panic!("there is no table named {other}"),
        }),
    }
}

/// What `ldpc-toolbox peg m n 3 seed` does.
fn run_peer(n: usize, seed: u64) {
    let config = ldpc_toolbox::peg::Config { nrows: n / 2, ncols: n, wc: 3 };
    println!("{}", config.run(seed).unwrap().alist());
}

fn run_literal(set: usize) {
    let (_, counts, size, edge_trials) = SETS[set];
    let degrees = counts.iter().flat_map(|&(degree, count)| vec![degree; count / size]).collect();
    let request = reference::Request {
        m: 504,
        size,
        degrees,
        uses_ace: true,
        edge_trials,
        ..Default::default()
    };
    println!("{:?}", reference::construct(&request));
}

fn itself(arguments: &[&str]) -> Cost {
    process_cost(Command::new(std::env::current_exe().unwrap()).args(arguments))
}

fn peer(n: u32, seed: u32) -> Cost {
    itself(&["--run-peer", &n.to_string(), &seed.to_string()])
}

/// Constructs a code of rate 1/2.
fn ours(n: u32, degrees: &str, options: &str, seed: u32) -> Cost {
    let line = format!("construct -n {n} -m {} --degrees {degrees} {options} --seed {seed}", n / 2);
    process_cost(Command::new(OURS).args(line.split_whitespace()))
}

fn our_set(set: usize, seed: u32) -> Cost {
    let (_, counts, size, edge_trials) = SETS[set];
    let degrees = counts.map(|(degree, count)| format!("{degree}:{count}")).join(",");
    ours(1008, &degrees, &format!("--circulant-size {size} --edge-trials {edge_trials}"), seed)
}

fn typical(costs: &[Cost]) -> Cost {
    Cost {
        cpu_seconds: median(costs.iter().map(|cost| cost.cpu_seconds)),
        peak_megabytes: median(costs.iter().map(|cost| cost.peak_megabytes)),
    }
}

/// Runs the rival and each case in turn for several seeds, and prints the medians.
fn compare(seeds: u32, rival: impl Fn(u32) -> Cost, cases: &[(&str, Run)]) {
    let mut costs = vec![Vec::new(); cases.len() + 1];
    for seed in 0..seeds {
        costs[cases.len()].push(rival(seed));
        cases.iter().zip(&mut costs).for_each(|(case, costs)| costs.push(case.1(seed)));
    }
    let theirs = typical(&costs[cases.len()]);
    for ((name, _), ours) in cases.iter().zip(costs.iter().map(|costs| typical(costs))) {
        let ratio = theirs.cpu_seconds / ours.cpu_seconds;
        println!("| {name} | {} | {} | {ratio:.1} |", cell(ours), cell(theirs));
    }
}

/// The time to three digits, and the memory.
fn cell(cost: Cost) -> String {
    let decimals = (2.0 - cost.cpu_seconds.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{:.decimals$} s, {:.0} MB", cost.cpu_seconds, cost.peak_megabytes)
}

fn heading(rival: &str) {
    println!("\n| Case | mmpeg | {rival} | Times as fast |\n|---|---|---|---|");
}

fn peer_table() {
    heading("ldpc-toolbox, same n");
    let runs: [_; 5] = std::array::from_fn(|set| move |seed| our_set(set, seed));
    let cases = Vec::from_iter(SETS.iter().zip(&runs).map(|(set, run)| (set.0, run as Run)));
    compare(31, |seed| peer(1008, seed), &cases);
    compare(
        5,
        |seed| peer(10_000, seed),
        &[("degree 3, n = 10000", &|seed| ours(10_000, REGULAR, "", seed))],
    );
}

fn literal_table() {
    heading("literal reference");
    // B4 takes the reference many minutes.
    for (set, (name, ..)) in SETS.iter().enumerate().filter(|(_, set)| set.0 != "B4") {
        compare(
            1,
            |_| itself(&["--run-literal", &set.to_string()]),
            &[(name, &|seed| our_set(set, seed))],
        );
    }
}

fn long_table() {
    println!("\n| Case | mmpeg |\n|---|---|");
    let cases = [
        ("irregular, n = 16200", 16_200, IRREGULAR, ""),
        ("irregular, n = 64800", 64_800, IRREGULAR, ""),
        ("degree 3, n = 16000, two edge-trials", 16_000, REGULAR, "--edge-trials 2"),
        (
            "irregular, n = 8192, circulant size 256, two edge-trials",
            8192,
            IRREGULAR,
            "--circulant-size 256 --edge-trials 2",
        ),
    ];
    for (name, n, degrees, options) in cases {
        let costs = [0, 1, 2].map(|seed| ours(n, degrees, options, seed));
        println!("| {name} | {} |", cell(typical(&costs)));
    }
    println!("\n| Degrees | Target girth | n = 10^5 | n = 10^6 |\n|---|---|---|---|");
    for (degrees, girth) in [(REGULAR, 12), (IRREGULAR, 8)] {
        let options = format!("--target-girth {girth}");
        let cells = [100_000, 1_000_000].map(|n| cell(ours(n, degrees, &options, 0)));
        println!("| {} | {girth} | {} |", name_of(degrees), cells.join(" | "));
    }
}

fn name_of(degrees: &str) -> &str {
    if degrees == REGULAR { "3" } else { "irregular" }
}

/// Each row ends with the power of `n` by which the time grew between its last two lengths.
fn growth_table() {
    const LENGTHS: [u32; 4] = [2048, 4096, 8192, 16_384];
    let lengths = LENGTHS.map(|n| format!("n = {n}")).join(" | ");
    println!("\n| Degrees | Circulant size | Edge-trials | {lengths} | Power of n |");
    println!("|---|---|---|---|---|---|---|---|");
    // Degrees, whether there are 32 block columns, edge-trials, and how many of the lengths.
    let rows = [
        (REGULAR, false, 1, 4),
        (REGULAR, false, 3, 4),
        (IRREGULAR, false, 1, 3),
        (IRREGULAR, false, 2, 4),
        (IRREGULAR, false, 4, 3),
        (IRREGULAR, false, 8, 2),
        (IRREGULAR, true, 1, 4),
        (IRREGULAR, true, 2, 2),
    ];
    for (degrees, has_blocks, trials, count) in rows {
        let costs = Vec::from_iter(LENGTHS[..count].iter().map(|&n| {
            let size = if has_blocks { n / 32 } else { 1 };
            ours(n, degrees, &format!("--circulant-size {size} --edge-trials {trials}"), 0)
        }));
        let cells: [_; 4] =
            std::array::from_fn(|place| costs.get(place).copied().map_or(String::new(), cell));
        let power = (costs[count - 1].cpu_seconds / costs[count - 2].cpu_seconds).log2();
        let (name, size) = (name_of(degrees), if has_blocks { "n / 32" } else { "1" });
        println!("| {name} | {size} | {trials} | {} | {power:.1} |", cells.join(" | "));
    }
}
