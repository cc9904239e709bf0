//! CPU time of the analysis and the encoder: `MMPEG_CORPUS=folder cargo bench --bench analysis`.
//! An argument keeps only the parts whose name holds it: corpus, constructed, large, distance,
//! sets or encoder.

#[path = "../tests/analysis/codes.rs"]
mod codes;
mod support;

use codes::{Random, tanner};
use ldpc_toolbox::sparse::SparseMatrix;
use mmpeg::codec::Encoder;
use mmpeg::{Code, Degrees, Params, analysis, format};
use std::hint::black_box;
use std::path::Path;
use std::time::Duration;
use support::{cpu_seconds, median};

/// The median CPU time in milliseconds, over as many runs as fit in half a second.
fn milliseconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times = Vec::new();
    while times.len() < 101 && times.iter().sum::<f64>() < 0.5 {
        times.push(cpu_seconds(|| black_box(work())).0);
    }
    1e3 * median(times)
}

fn for_peer(code: &Code) -> SparseMatrix {
    let mut matrix = SparseMatrix::new(code.m() as usize, code.n() as usize);
    code.edges().for_each(|(row, column)| matrix.insert(row as usize, column as usize));
    matrix
}

fn show(name: &str, ours: f64) {
    println!("  {name:<28}{ours:>10.3} ms");
}

fn compare(name: &str, ours: f64, peer: f64) {
    println!(
        "  {name:<28}{ours:>10.3} ms, ldpc-toolbox {peer:.3} ms: {:.1} times as fast",
        peer / ours
    );
}

fn default_report(code: &Code) {
    let mut left_out = Vec::new();
    let options = analysis::AnalysisOptions::default();
    show("check for a light word", milliseconds(|| analysis::light_word(code).unwrap()));
    show(
        "whole report",
        milliseconds(|| left_out = analysis::analyze(code, &options).unwrap().left_out),
    );
    left_out.iter().for_each(|item| println!("    left out: {item}"));
}

fn every_measure(name: &str, code: &Code) {
    println!(
        "{name}: n = {}, m = {}, circulant size {}",
        code.n(),
        code.m(),
        code.circulant_size()
    );
    let peer = for_peer(code);
    let girth = analysis::girth(code).unwrap();
    assert_eq!(girth.map(|length| length as usize), peer.girth());
    compare("girth", milliseconds(|| analysis::girth(code)), milliseconds(|| peer.girth()));
    show("local girths", milliseconds(|| analysis::local_girths(code).unwrap()));
    show("rank", milliseconds(|| analysis::rank(code).unwrap()));
    show("cycle counts to length 8", milliseconds(|| analysis::cycle_counts(code, 8).unwrap()));
    if code.edge_count() < 5 * code.n() as usize {
        show(
            "ACE spectrum to length 10",
            milliseconds(|| analysis::ace_spectrum(code, 10).unwrap()),
        );
    }
    default_report(code);
}

/// What reads a file of the corpus, given its circulant size.
fn corpus_reader() -> Option<impl Fn(&str, Option<u32>) -> Code> {
    let Some(folder) = std::env::var_os("MMPEG_CORPUS") else {
        println!("skipped: MMPEG_CORPUS names no folder of matrices");
        return None;
    };
    Some(move |file: &str, circulant_size: Option<u32>| {
        let mut options = format::ReadOptions::default();
        options.circulant_size = circulant_size;
        format::read_file(Path::new(&folder).join(file), &options).unwrap().code
    })
}

fn distance() {
    let Some(read) = corpus_reader() else { return };
    let mut options = analysis::DistanceOptions::default();
    (options.weights, options.threads) = (Some(1), 1);
    options.time_limit = Duration::from_secs(600);
    let files = [
        "CCSDS_N128_K64.alist",
        "PEGirReg504x1008.a",
        "WIMAX_288_576.alist",
        "N648_R12.qc",
        "96.33.964.txt",
    ];
    println!("exact distance and multiplicity, on one thread");
    for (name, code) in
        files.map(|file| (file, read(file, None))).into_iter().chain([("Tanner", tanner())])
    {
        let (seconds, found) = cpu_seconds(|| analysis::distance(&code, &options).unwrap());
        assert!(found.weights[0].exact);
        show(
            &format!("{name}: {} ({})", found.weights[0].weight, found.multiplicity()),
            1e3 * seconds,
        );
    }
}

fn trapping_sets() {
    let Some(read) = corpus_reader() else { return };
    println!("trapping sets, on one thread");
    for (name, code, a, b) in [
        ("Tanner", tanner(), 12, 4),
        ("PEGReg504x1008.a", read("PEGReg504x1008.a", None), 10, 4),
        ("N648_R12.qc", read("N648_R12.qc", None), 12, 2),
    ] {
        let mut options = analysis::TrappingSetOptions::new(a, b);
        options.threads = 1;
        show(
            &format!("{name} to ({a}, {b})"),
            milliseconds(|| analysis::trapping_sets(&code, &options).unwrap()),
        );
    }
}

fn corpus() {
    let Some(read) = corpus_reader() else { return };
    every_measure("Hu's irregular PEG code", &read("PEGirReg504x1008.a", None));
    every_measure("10GBASE-T", &read("10GBPS-ETHERNET_1723_2048.alist", None));
    let base_graph_1 = read("NR_1_1_384.txt", Some(384));
    every_measure("5G base graph 1", &base_graph_1);
    every_measure("5G base graph 1 as a plain matrix", &codes::plain(&base_graph_1));
}

fn constructed() {
    let counts = |counts: [u32; 5]| {
        Degrees::counts(&Vec::from_iter([2, 3, 4, 5, 15].into_iter().zip(counts))).unwrap()
    };
    let irregular = || Params::new(1008, 504).degrees(counts([479, 282, 35, 110, 102]));
    let quasi_cyclic = Params::new(1008, 504).degrees(counts([468, 288, 36, 108, 108]));
    for (name, params) in [
        ("the paper's B1", irregular()),
        ("the paper's B4", irregular().edge_trials(4)),
        ("the paper's C(2,1)", quasi_cyclic.circulant_size(36)),
    ] {
        every_measure(name, &mmpeg::construct(&params).unwrap());
    }
    let code =
        mmpeg::construct(&Params::new(10_000, 5000).degrees(Degrees::regular(3).unwrap())).unwrap();
    println!("degree 3, n = 10000");
    show("girth", milliseconds(|| analysis::girth(&code).unwrap()));
    show("summary", milliseconds(|| analysis::summary(&code).unwrap()));
    default_report(&code);
}

fn large() {
    let random = &mut Random::new(1);
    for (name, code) in [
        ("random (3, 6), n = 100,000", random.regular(100_002, 50_001)),
        ("random (3, 6), n = 1,000,000", random.regular(1_000_002, 500_001)),
        ("dense, 1000 by 2000", random.code(2000, 1000, 1, &[499, 500])),
    ] {
        println!("{name}");
        default_report(&code);
        show("rank, with no limit", milliseconds(|| analysis::rank(&code).unwrap()));
    }
}

fn encoder() {
    let random = &mut Random::new(1);
    for (name, code) in [
        ("block dual-diagonal", random.block_dual_diagonal(81, 1, 0)),
        ("block dual-diagonal", random.block_dual_diagonal(2700, 1, 0)),
        ("block dual-diagonal", random.block_dual_diagonal(43_200, 1, 0)),
        ("staircase", random.staircase(64_800, 32_400)),
        ("staircase", random.staircase(1_036_800, 518_400)),
        ("random (3, 6)", random.regular(1008, 504)),
        ("random (3, 6)", random.regular(100_002, 50_001)),
    ] {
        println!("{name}, n = {}", code.n());
        let ours = milliseconds(|| Encoder::new(&code).unwrap());
        if code.n() == 1944 {
            let peer = for_peer(&code);
            compare(
                "set-up",
                ours,
                milliseconds(|| ldpc_toolbox::encoder::Encoder::from_h(&peer).unwrap()),
            );
        } else {
            show("set-up", ours);
        }
        let encoder = Encoder::new(&code).unwrap();
        let (information, mut codeword) =
            (random.bits(encoder.dimension()), vec![0; code.n() as usize]);
        show("one codeword", milliseconds(|| encoder.encode(&information, &mut codeword).unwrap()));
    }
}

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    for (name, part) in [
        ("corpus", corpus as fn()),
        ("constructed", constructed),
        ("large", large),
        ("distance", distance),
        ("sets", trapping_sets),
        ("encoder", encoder),
    ] {
        if filter.as_ref().is_none_or(|filter| name.contains(filter)) {
            part();
        }
    }
}
