//! Counts of trapping sets against their published figures and times. Then two threads against one
//! on the paper's code set C(2,2), which needs two idle cores.

mod support;

use mmpeg::analysis::{TrappingSetOptions, trapping_sets};
use mmpeg::search::{SearchOptions, search};
use mmpeg::{Circulant, Code, Degrees, Params, Perspective};
use std::time::Instant;
use support::{cpu_seconds, median};

const EXAMPLE_4: &str = "0.47532x^2 + 0.27953x^3 + 0.03486x^4 + 0.10889x^5 + 0.10138x^15";
const SEEDS: u64 = 100;
const ROUNDS: usize = 3;

/// The elapsed seconds and the CPU seconds of a search.
fn cost(params: &Params, threads: u32) -> (f64, f64) {
    let mut options = SearchOptions::default();
    (options.seeds, options.threads) = (Some(SEEDS), threads);
    let start = Instant::now();
    let (cpu, _) = cpu_seconds(|| search(params, &options).unwrap());
    (start.elapsed().as_secs_f64(), cpu)
}

/// Counts on one thread, and checks the last class. The published times are from arXiv:1510.04954.
fn count_sets(name: &str, code: &Code, (a, b, leafless): (u32, u32, u64), published_seconds: u32) {
    let mut options = TrappingSetOptions::new(a, b);
    options.threads = 1;
    let (cpu, found) = cpu_seconds(|| trapping_sets(code, &options).unwrap());
    let last = found.classes.last().map(|class| (class.a, class.b, class.leafless));
    assert_eq!(last, Some((a, b, leafless)));
    println!("{name} to ({a},{b}): {cpu:.2} CPU seconds (published: {published_seconds})");
}

fn main() {
    let circulant = |i: u32| Circulant::new(i / 5, i % 5, (5u32.pow(i / 5) << (i % 5)) % 31);
    let tanner = Code::from_circulants(155, 93, 31, &Vec::from_iter((0..15).map(circulant)));
    count_sets("Tanner", &tanner.unwrap(), (12, 4, 180_885), 442);
    if let Some(corpus) = std::env::var_os("MMPEG_CORPUS") {
        let path = std::path::Path::new(&corpus).join("PEGReg504x1008.a");
        let code = mmpeg::format::read_file(path, &Default::default()).unwrap().code;
        count_sets("PEGReg504x1008", &code, (10, 4, 173), 17);
    }

    let degrees = Degrees::parse(EXAMPLE_4, Perspective::Node).unwrap();
    let params = Params::new(1008, 504).degrees(degrees).circulant_size(36).edge_trials(2);
    let rounds = [(); ROUNDS].map(|()| (cost(&params, 1), cost(&params, 2)));
    let rate = median(rounds.map(|(one, _)| SEEDS as f64 / one.1));
    let speed = median(rounds.map(|(one, two)| one.0 / two.0));
    let work = median(rounds.map(|(one, two)| two.1 / one.1));
    let cores = median(rounds.map(|(_, two)| two.1 / two.0));
    println!("one thread:  {rate:.1} seeds a CPU second");
    println!("two threads: {speed:.2} times as fast (target 1.8)");
    println!("             {work:.2} times the CPU time, on {cores:.2} cores");
}
