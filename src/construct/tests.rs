//! Every engine, at every instruction-set level, selects what the literal reference selects.

#[path = "../../tests/reference/mod.rs"]
mod reference;

use super::{Randomness, Tuning, growth};
use crate::params::Plan;
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{
    Algorithm, CheckDegrees, Circulant, Degrees, Error, Metric, Params, Parity, Protograph,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::{vec, vec::Vec};

fn literal(params: &Params, plan: &Plan) -> Option<Vec<(u32, u32)>> {
    let widen = |values: &[u32]| values.iter().map(|&value| value as usize).collect();
    let pairs =
        |pairs: &[(u32, u32)]| pairs.iter().map(|&(a, b)| (a as usize, b as usize)).collect();
    let request = reference::Request {
        m: plan.m as usize,
        size: plan.size as usize,
        degrees: widen(&plan.degrees),
        uses_ace: params.metric == Metric::Ace,
        is_baseline: params.algorithm != Algorithm::MultiEdge,
        edge_trials: params.edge_trials.unwrap_or(1) as usize,
        seed: params.seed,
        fixed: pairs(&plan.fixed),
        order: widen(&plan.order),
        weight_one: params.weight_one || params.algorithm == Algorithm::CpPeg,
        base_edges: pairs(&plan.base_edges),
        triangle_start: plan.triangle_start.map(|start| start as usize),
        row_degrees: plan.row_targets.as_ref().map_or(vec![], |targets| widen(&targets.degrees)),
        row_degrees_are_in_order: plan
            .row_targets
            .as_ref()
            .is_some_and(|targets| targets.is_by_row),
        target_girth: params.target_girth.map(i64::from),
    };
    let selections = reference::construct(&request)?;
    Some(selections.into_iter().map(|(check, column)| (check as u32, column as u32)).collect())
}

/// Compares every engine with the reference. False if the request is not valid.
fn engines_match(params: &Params) -> bool {
    let Ok(plan) = Plan::new(params) else { return false };
    if super::check_fixed_girth(&plan, &mut Monitor::silent()).is_err() {
        return false;
    }
    let expected = literal(params, &plan);
    assert_engines_give(params, expected, &[TUNED, LARGE, GENERAL, FRUGAL]);
    true
}

/// A choice among the engines.
#[derive(Debug, Clone, Copy)]
struct Engine {
    is_general: bool,
    is_large: bool,
    memory_budget: u64,
}
const TUNED: Engine = Engine { is_general: false, is_large: false, memory_budget: 1 << 30 };
const LARGE: Engine = Engine { is_large: true, ..TUNED };
const GENERAL: Engine = Engine { is_general: true, ..TUNED };
const FRUGAL: Engine = Engine { memory_budget: 0, ..TUNED };

fn selections(params: &Params, level: Level, engine: Engine) -> Option<Vec<(u32, u32)>> {
    let Engine { is_general, is_large, memory_budget } = engine;
    let plan = Plan { memory_budget, ..Plan::new(params).unwrap() };
    let mut randomness = Randomness::new(params.seed, 0);
    let tuning = Tuning { level, is_general, is_large };
    match growth::grow(&plan, tuning, &mut randomness, &mut Monitor::silent()) {
        Err(Error::Unsatisfied { .. }) => None,
        grown => Some(grown.unwrap().selections),
    }
}

fn assert_engines_give(params: &Params, expected: Option<Vec<(u32, u32)>>, engines: &[Engine]) {
    for (level, &engine) in
        Level::available().flat_map(|level| engines.iter().map(move |engine| (level, engine)))
    {
        assert!(selections(params, level, engine) == expected, "{level:?}, {engine:?}, {params:?}");
    }
}

/// Runs seeded cases, of which at least a third must be valid requests.
fn check(cases: u32, requests: impl Strategy<Value = Params>) {
    let cases = cases * std::env::var("MMPEG_CASES").map_or(1, |factor| factor.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(2016),
        failure_persistence: None,
        ..Config::default()
    };
    let valid = core::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&requests, |params| {
        valid.set(valid.get() + u32::from(engines_match(&params)));
        Ok(())
    });
    outcome.unwrap();
    assert!(3 * valid.get() >= cases, "only {} of {cases} requests were valid", valid.get());
}

type Range = core::ops::RangeInclusive<u32>;

/// Regular, rising and unordered degrees, with either metric.
fn requests(
    size: Range,
    rows: Range,
    columns: Range,
    degrees: Range,
    trials: Range,
) -> impl Strategy<Value = Params> {
    let degrees =
        prop::collection::vec(degrees, *columns.start() as usize..=*columns.end() as usize);
    (size, rows, degrees, trials, 0..4, any::<bool>(), any::<u64>()).prop_map(
        |(size, rows, mut degrees, trials, shape, by_ace, seed)| {
            match shape {
                0 => degrees = vec![degrees[0]; degrees.len()],
                1 => {}
                _ => degrees.sort_unstable(),
            }
            let each =
                degrees.iter().flat_map(|&degree| vec![degree.min(rows * size); size as usize]);
            Params::new(degrees.len() as u32 * size, rows * size)
                .degrees(Degrees::sequence(&Vec::from_iter(each)).unwrap())
                .circulant_size(size)
                .edge_trials(trials)
                .metric(if by_ace { Metric::Ace } else { Metric::Distance })
                .seed(seed)
        },
    )
}

fn small_requests() -> impl Strategy<Value = Params> {
    prop_oneof![
        requests(1..=1, 3..=18, 6..=36, 1..=4, 1..=4),
        requests(2..=7, 1..=4, 2..=8, 1..=4, 1..=3)
    ]
}

#[test]
fn plain_peg() {
    check(60, requests(1..=1, 1..=300, 1..=500, 1..=5, 1..=1));
    check(60, requests(1..=1, 1..=24, 1..=200, 1..=12, 1..=1));
}

#[test]
fn multi_edge() {
    check(300, requests(1..=1, 1..=14, 1..=30, 1..=8, 2..=7));
    check(40, requests(1..=1, 15..=40, 10..=70, 2..=5, 2..=4));
    check(10, requests(1..=1, 60..=140, 100..=220, 2..=4, 2..=2));
}

#[test]
fn long_paths_overflow_no_table() {
    let degrees = Degrees::counts(&[(2, 298), (3, 30), (9, 6)]).unwrap();
    for metric in [Metric::Ace, Metric::Distance] {
        let params = Params::new(334, 300).degrees(degrees.clone()).metric(metric);
        assert!(engines_match(&params.clone().edge_trials(2)) && engines_match(&params));
    }
}

fn request(n: u32, m: u32, degrees: &str) -> Params {
    Params::new(n, m).degrees(Degrees::parse(degrees, Default::default()).unwrap())
}

/// Narrow, wide and last layers of the search by ACE, with rows that run past their heads.
#[test]
fn irregular_peg_by_ace() {
    for seed in 0..3 {
        let params = request(700, 350, "2:330,3:200,4:25,5:75,15:70").seed(seed);
        assert!(engines_match(&params));
        // Setting the row weights aside lets in checks beyond the last stage's farthest.
        assert!(engines_match(&params.check_degrees(CheckDegrees::Concentrated)));
    }
}

/// Forecasts that are tight, loose or refused, and searches back that run out of patience.
#[test]
fn bounds_by_ace_are_settled_exactly() {
    for (n, m, degrees) in [
        (3000, 1500, "2:1426,3:838,4:105,5:327,15:304"),
        (1700, 1500, "2:1560,3:140"),
        (2400, 300, "3:2160,12:240"),
        (1200, 800, "12*200,2*600,3*400"),
    ] {
        let params = request(n, m, degrees);
        assert_engines_give(&params, selections(&params, Level::best(), GENERAL), &[TUNED, LARGE]);
    }
}

/// The backlog fills many times, in rows of one whole tile and one that overlaps it.
#[test]
fn backlog_of_long_rows() {
    assert!(engines_match(&request(540, 520, "2:500,3:36,5:4").edge_trials(2)));
}

/// The first cycles run many times round the circulants, and are bounded before they are followed.
#[test]
fn long_cycles_of_circulants() {
    for (size, seed) in [(12, 0), (30, 1), (36, 2), (37, 3)] {
        let degrees = std::format!("2:{},3:{size}", 3 * size);
        let params = request(4 * size, 4 * size, &degrees).circulant_size(size).seed(seed);
        assert!(engines_match(&params));
        // Without a budget there is no relay, so the probe also serves the look-ahead.
        assert!(engines_match(&params.edge_trials(2)));
    }
}

/// Some paths of the tuned engines open only at sizes beyond the reference's reach. There they are
/// held to the general engine, which the other tests hold to the reference.
#[test]
fn larger_codes_match_the_general_engine() {
    let heavy_row = Vec::from_iter((0..40).flat_map(|column| [(0, column), (column + 1, column)]));
    let star = || crate::Code::from_edges(40, 300, &heavy_row).unwrap();
    let long_path =
        Vec::from_iter((0..66_000).flat_map(|column| [(column, column), (column + 1, column)]));
    let cases = [
        // Tables that widen and narrow, and gain or lose a backlog.
        (request(700, 350, "2:300,3:300,4:50,12:50").edge_trials(3), GENERAL),
        (request(600, 600, "3*200,2*250,40*2,3*148").edge_trials(2), GENERAL),
        (request(1400, 700, "3").edge_trials(2), GENERAL),
        (request(1500, 750, "2:700,3:700,6:100").edge_trials(3), GENERAL),
        // Rows of neighbours that overflow, searches deeper than those kept, and wide indices.
        (request(600, 300, "3").extend(star()), GENERAL),
        (request(600, 300, "3:500,4:60").extend(star()), GENERAL),
        (request(400, 300, "3").extend(star()).target_girth(8), GENERAL),
        (request(4000, 2000, "3"), GENERAL),
        (
            request(66_030, 66_001, "4")
                .extend(crate::Code::from_edges(66_000, 66_001, &long_path).unwrap()),
            GENERAL,
        ),
        // Relays of each width, and with cycles too long for their entries.
        (
            request(1008, 504, "2:468,3:288,4:36,5:108,15:108").circulant_size(36).edge_trials(2),
            FRUGAL,
        ),
        (request(420, 210, "2:140,3:210,5:70").circulant_size(70).edge_trials(2), FRUGAL),
        (request(520, 260, "2:130,3:390").circulant_size(130).edge_trials(2), FRUGAL),
        (request(400, 300, "9*100,2*300").circulant_size(100).edge_trials(2), FRUGAL),
        (request(1000, 750, "2:750,5:250").circulant_size(250).edge_trials(2), FRUGAL),
    ];
    for (params, yardstick) in cases {
        let expected = selections(&params, Level::best(), yardstick);
        assert!(expected.is_some());
        assert_engines_give(&params, expected, &[TUNED]);
    }
}

#[test]
fn quasi_cyclic() {
    check(250, requests(2..=8, 1..=3, 1..=6, 1..=5, 1..=4));
    check(40, requests(9..=24, 1..=4, 2..=7, 2..=4, 1..=2));
    check(40, requests(25..=90, 1..=4, 2..=7, 2..=5, 1..=1));
}

#[test]
fn baselines() {
    let algorithms = prop_oneof![Just(Algorithm::QcPeg), Just(Algorithm::CpPeg)];
    let requests = (requests(1..=20, 1..=8, 1..=14, 1..=5, 1..=1), algorithms);
    check(200, requests.prop_map(|(params, algorithm)| params.algorithm(algorithm)));
}

#[test]
fn target_girth() {
    let requests = prop_oneof![
        requests(1..=1, 20..=90, 10..=80, 2..=4, 1..=2),
        requests(1..=1, 10..=24, 5..=24, 2..=4, 3..=4),
        requests(4..=16, 2..=4, 2..=6, 2..=4, 1..=2),
    ];
    check(200, (requests, 2..=6u32).prop_map(|(params, half)| params.target_girth(2 * half)));
}

/// Row degrees with the right sum, made uneven by `moves`.
fn uneven_rows(
    params: &Params,
    moves: &[(usize, usize)],
    is_sequence: bool,
) -> Option<CheckDegrees> {
    let plan = Plan::new(params).ok()?;
    let (edges, count) = (plan.circulant_count() as u32, plan.rows() as usize);
    let mut rows = Vec::from_iter((0..plan.rows()).map(|row| (edges + row) / plan.rows()));
    for &(from, to) in moves {
        if rows[from % count] > 1 {
            rows[from % count] -= 1;
            rows[to % count] += 1;
        }
    }
    let each = Vec::from_iter(rows.iter().flat_map(|&degree| vec![degree; plan.size as usize]));
    let counts = (1..=edges)
        .map(|degree| (degree, each.iter().filter(|&&other| other == degree).count() as u32));
    let degrees = if is_sequence {
        Degrees::sequence(&each)
    } else {
        Degrees::counts(&Vec::from_iter(counts))
    };
    degrees.ok().map(CheckDegrees::Exact)
}

#[test]
fn constraints_in_combination() {
    let parity =
        prop::option::of(prop_oneof![Just(Parity::Triangular), Just(Parity::DualDiagonal)]);
    let rows =
        prop::option::of((prop::collection::vec(any::<(usize, usize)>(), 0..8), any::<bool>()));
    let girth = prop::option::weighted(0.2, Just(6));
    let choices = (small_requests(), parity, rows, girth, prop::bool::weighted(0.3));
    check(
        900,
        choices.prop_map(|(params, parity, rows, target_girth, weight_one)| {
            let params = Params { parity, target_girth, weight_one, ..params };
            let check_degrees =
                rows.and_then(|(moves, in_order)| uneven_rows(&params, &moves, in_order));
            Params { check_degrees, ..params }
        }),
    );
}

#[test]
fn extension() {
    check(
        120,
        (small_requests(), 1..=4u32, 1..=4u32).prop_map(|(params, columns, degree)| {
            let code = crate::construct(&params.clone().edge_trials(1)).unwrap();
            let n = params.n + columns * params.circulant_size;
            Params { n, ..params }.extend(code).degrees(Degrees::regular(degree).unwrap())
        }),
    );
}

#[test]
fn protographs() {
    let table = prop::collection::vec(prop_oneof![2 => Just(0), 3 => Just(1), 1 => 2..=3u32], 15);
    let pins = prop::collection::vec(any::<(usize, u32)>(), 0..8);
    let choices = (table, 1..=3u32, 3..=9u32, pins, 1..=3u32, any::<u64>());
    check(
        200,
        choices.prop_map(|(table, rows, size, pins, trials, seed)| {
            let mut protograph = Protograph::new(5, rows, &table[..5 * rows as usize]).unwrap();
            for (edge, shift) in pins {
                let Some(&(column, row)) = protograph.edges.get(edge % 16) else { continue };
                let more =
                    [&protograph.pinned[..], &[Circulant::new(row, column, shift % size)]].concat();
                protograph = protograph.clone().with_pinned(&more).unwrap_or(protograph);
            }
            Params::new(0, 0)
                .protograph(protograph)
                .circulant_size(size)
                .edge_trials(trials)
                .seed(seed)
        }),
    );
}
