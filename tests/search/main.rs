//! Search and repair, and their command line.
#![cfg(feature = "std")]

#[cfg(feature = "cli")]
mod command_line;
#[cfg(feature = "cli")]
mod floor;
mod repair;
mod seeds;
#[cfg(feature = "cli")]
mod shards;
#[path = "../support/mod.rs"]
mod support;

use mmpeg::search::{Method, Objective, SearchOptions};
use mmpeg::{Degrees, Params, Perspective};

const EXAMPLE_4: &str = "0.47532x^2+0.27953x^3+0.03486x^4+0.10889x^5+0.10138x^15";

fn half_rate(n: u32, degrees: &str) -> Params {
    Params::new(n, n / 2).degrees(Degrees::parse(degrees, Perspective::Node).unwrap())
}

fn counted(objective: Objective, seeds: u64) -> SearchOptions {
    let mut options = SearchOptions::default();
    (options.objective, options.seeds) = (objective, Some(seeds));
    options
}

fn stepped(objective: Objective, method: Method, steps: u64) -> SearchOptions {
    let mut options = counted(objective, 1);
    (options.method, options.steps) = (Some(method), Some(steps));
    options
}

#[test]
fn the_c_api_works_under_valgrind() {
    assert_eq!(support::run_c_program("search"), "searched\n");
}
