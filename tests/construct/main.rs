//! Construction, as its users see it. `src/construct/tests.rs` compares the engines with the reference.

mod command_line;
mod constraints;
mod definitions;
mod degree_two;
mod dvb;
mod ensembles;
mod memory;
mod pasted;
#[path = "../reference/mod.rs"]
mod reference;
mod requests;
#[path = "../support/mod.rs"]
mod support;

use mmpeg::{Code, Degrees, Params, Perspective};
use std::collections::BTreeMap;

const EXAMPLE_3: &str = "0.47532x^2 + 0.27953x^3 + 0.03486x^4 + 0.10889x^5 + 0.10138x^{15}";
const EXAMPLE_4: &str = "0.46429x^2 + 0.28571x^3 + 0.03571x^4 + 0.10714x^5 + 0.10714x^{15}";

fn degrees(text: &str) -> Degrees {
    Degrees::parse(text, Perspective::Node).unwrap()
}

fn request(n: u32, m: u32, text: &str) -> Params {
    Params::new(n, m).degrees(degrees(text))
}

fn build(params: &Params) -> Code {
    mmpeg::construct(params).unwrap_or_else(|error| panic!("{error}\n{params:?}"))
}

fn refusal(params: &Params) -> String {
    mmpeg::construct(params).expect_err("the request should fail").to_string()
}

fn girth(code: &Code) -> u32 {
    mmpeg::analysis::girth(code).unwrap().unwrap_or(u32::MAX)
}

fn column_weights(code: &Code) -> Vec<usize> {
    (0..code.n()).map(|variable| code.checks_of(variable).len()).collect()
}

fn row_weights(code: &Code) -> Vec<usize> {
    (0..code.m()).map(|check| code.variables_of(check).len()).collect()
}

fn tally(weights: Vec<usize>) -> Vec<(usize, usize)> {
    let mut counts = BTreeMap::new();
    weights.into_iter().for_each(|weight| *counts.entry(weight).or_default() += 1);
    counts.into_iter().collect()
}

#[test]
fn c_callers() {
    support::run_c_program("construct");
    support::run_c_program("code");
}
