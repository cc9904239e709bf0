//! The ban on cycles of columns of degree 2.

use crate::{build, girth, refusal, request, row_weights};
use mmpeg::search::{Method, SearchOptions, search};
use mmpeg::simulate::{SimulationOptions, simulate};
use mmpeg::{Algorithm, CheckDegrees, Code, Params, Parity, Perspective, Protograph};

/// Whether the columns of weight 2 alone have a finite girth.
fn has_light_cycle(code: &Code) -> bool {
    let edges = Vec::from_iter(code.edges().filter(|edge| code.checks_of(edge.1).len() == 2));
    girth(&Code::from_edges(code.n(), code.m(), &edges).unwrap()) != u32::MAX
}

/// Requests that leave such cycles for some seeds, unless they are banned.
fn requests() -> Vec<Params> {
    let rows = |text| CheckDegrees::parse(text, Perspective::Node).unwrap();
    let (rising, falling) = (request(96, 48, "2:47,3:49"), request(96, 48, "3*49,2*47"));
    let blocks = request(192, 96, "3*104,2*88").circulant_size(8);
    vec![
        rising.clone().target_girth(6),
        rising.clone().target_girth(6).edge_trials(3),
        rising.clone().target_girth(6).parity(Parity::Invertible),
        rising.clone().check_degrees(CheckDegrees::Concentrated).target_girth(6),
        rising.check_degrees(rows("1*8,2*8,6*7,7*25")),
        falling.clone(),
        falling.clone().edge_trials(3),
        falling.clone().check_degrees(CheckDegrees::Concentrated),
        falling.check_degrees(rows("4*24,6*23,7")).edge_trials(2),
        request(96, 48, "2").extend(build(&request(49, 48, "3"))),
        request(96, 48, "2:30,3:66").parity(Parity::Triangular).target_girth(6),
        blocks.clone().edge_trials(2),
        blocks.clone().algorithm(Algorithm::QcPeg),
        blocks.clone().algorithm(Algorithm::CpPeg),
        blocks.check_degrees(CheckDegrees::Concentrated).target_girth(6),
    ]
}

#[test]
fn the_ban_holds_beside_every_other_option() {
    for (case, params) in requests().into_iter().enumerate() {
        let mut cycles_without = 0;
        for seed in 0..12 {
            let free = build(&params.clone().seed(seed));
            cycles_without += u32::from(has_light_cycle(&free));
            let code = build(&params.clone().seed(seed).acyclic_degree_two(true));
            assert!(!has_light_cycle(&code), "case {case}, seed {seed}");
            assert!(code.recipe().unwrap().contains(" --acyclic-degree-two"));
            if code.recipe().unwrap().contains("--check-degrees") {
                let sorted = |code| crate::tally(row_weights(code));
                assert_eq!(sorted(&code), sorted(&free), "case {case}, seed {seed}");
            }
        }
        // A triangle has no such cycle anyway, but must still be built.
        assert!(cycles_without > 0 || case == 10, "case {case} shows nothing");
    }
}

#[test]
fn repairs_keep_the_ban() {
    for params in [request(96, 48, "3*49,2*47"), request(192, 96, "3*104,2*88").circulant_size(8)] {
        for method in [Method::Anneal, Method::Regrow] {
            let mut options = SearchOptions::default();
            (options.seeds, options.method, options.threads) = (Some(2), Some(method), 1);
            options.steps = Some(if method == Method::Anneal { 3000 } else { 100 });
            let params = params.clone().acyclic_degree_two(true);
            let winner = search(&params, &options).unwrap().finalists.remove(0).code;
            assert!(!has_light_cycle(&winner), "{method:?}");
            assert!(winner.recipe().unwrap().contains("--steps"), "{method:?} changed nothing");
        }
    }
}

#[test]
fn an_impossible_ban_is_refused_with_its_reason() {
    let lifted = |table: &[u32]| {
        Params::new(0, 0).protograph(Protograph::new(3, 2, table).unwrap()).circulant_size(8)
    };
    assert!(!has_light_cycle(&build(&lifted(&[1, 2, 1, 1, 1, 2]).acyclic_degree_two(true))));
    let ring = Code::from_edges(2, 6, &[(0, 0), (1, 0), (0, 1), (1, 1)]).unwrap();
    for (params, cause) in [
        (request(12, 6, "2:6,3:6"), "6 columns of degree 2 on `m` = 6 rows always close a cycle"),
        (request(24, 12, "2:12,3:12").circulant_size(4), "give at most 8"),
        (request(12, 6, "2:7,3:5").parity(Parity::DualDiagonal), "always close a cycle"),
        (request(24, 12, "2:16,3:8").circulant_size(4).parity(Parity::Dvb), "the 4 other columns"),
        (request(12, 6, "3").extend(ring), "column 1 closes a cycle"),
        (lifted(&[1, 1, 1, 1, 1, 2]), "`protograph`, where block column 1 closes"),
        (lifted(&[2, 1, 1, 0, 2, 2]), "block column 0 closes"),
    ] {
        let message = refusal(&params.acyclic_degree_two(true));
        assert!(
            message.starts_with("acyclic_degree_two: ") && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn the_ban_cures_the_floor_that_a_low_target_girth_leaves() {
    let params = request(1008, 504, "2:479,3:282,4:35,5:110,15:102").target_girth(6).seed(1);
    let mut options = SimulationOptions::default();
    (options.frame_errors, options.max_frames) = (None, Some(20_000));
    let errors =
        |params: &Params| simulate(&build(params), &[2.5], &options).unwrap()[0].frame_errors;
    let (before, after) = (errors(&params), errors(&params.acyclic_degree_two(true)));
    assert!(before > 60 && after < 8, "{before} and {after} errors");
}
