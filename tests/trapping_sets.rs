//! Counts of trapping sets, against brute force and against published figures.
#![cfg(feature = "std")]

mod support;

use mmpeg::analysis::{
    TrappingSetOptions, TrappingSets, trapping_sets, trapping_sets_with_progress,
};
use mmpeg::{Circulant, Code, Degrees, Params, construct};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::time::Duration;

/// The columns, the odd checks, and whether it is leafless.
type Set = (Vec<u32>, u32, bool);

fn tanner() -> Code {
    let circulant = |i: u32| Circulant::new(i / 5, i % 5, (5u32.pow(i / 5) << (i % 5)) % 31);
    Code::from_circulants(155, 93, 31, &Vec::from_iter((0..15).map(circulant))).unwrap()
}

fn count(code: &Code, max_size: u32, max_odd_checks: u32) -> TrappingSets {
    let found = trapping_sets(code, &TrappingSetOptions::new(max_size, max_odd_checks)).unwrap();
    assert!(found.complete && found.complete_to_size == max_size && found.sets.is_empty());
    found
}

fn leafless(found: &TrappingSets) -> Vec<(u32, u32, u64)> {
    let classes = found.classes.iter().filter(|class| class.leafless > 0);
    classes.map(|class| (class.a, class.b, class.leafless)).collect()
}

/// Every connected elementary set of up to `max_size` columns, from those of one column fewer.
fn brute_force(code: &Code, max_size: u32) -> Vec<Set> {
    let meetings = |columns: &[u32]| {
        let mut counts = vec![0; code.m() as usize];
        columns.iter().flat_map(|&v| code.checks_of(v)).for_each(|&c| counts[c as usize] += 1);
        counts
    };
    let (mut all, mut level) = (Vec::new(), BTreeSet::from_iter((0..code.n()).map(|v| vec![v])));
    for _ in 0..max_size {
        let mut next = BTreeSet::new();
        for columns in level {
            let counts = meetings(&columns);
            let met = |v: u32, times| {
                code.checks_of(v).iter().filter(|&&c| counts[c as usize] == times).count()
            };
            for v in (0..code.n()).filter(|&v| met(v, 1) > 0 && met(v, 2) == 0) {
                let larger = BTreeSet::from_iter(columns.iter().copied().chain([v]));
                if larger.len() > columns.len() {
                    next.insert(Vec::from_iter(larger));
                }
            }
            let is_leafless = columns.iter().all(|&v| met(v, 2) >= 2);
            all.push((columns, counts.iter().filter(|&&n| n == 1).count() as u32, is_leafless));
        }
        level = next;
    }
    all.sort_by_key(|set| (set.0.len(), set.1, set.0.clone()));
    all
}

fn check_against_brute_force(code: &Code, max_size: u32, threads: u32) -> Vec<Set> {
    let all = brute_force(code, max_size);
    for max_odd_checks in [0, 1, 2, 3, 5] {
        let expected = Vec::from_iter(all.iter().filter(|set| set.1 <= max_odd_checks).cloned());
        let mut options = TrappingSetOptions::new(max_size, max_odd_checks);
        (options.list, options.threads) = (true, threads);
        let found = trapping_sets(code, &options).unwrap();
        let listed = found.sets.iter().map(|set| (set.columns.clone(), set.b, set.leafless));
        assert_eq!(Vec::from_iter(listed), expected, "b <= {max_odd_checks} in {code:?}");
        let mut classes = BTreeMap::<_, (u64, u64)>::new();
        for (columns, b, is_leafless) in &expected {
            let class = classes.entry((columns.len() as u32, *b)).or_default();
            *class = (class.0 + 1, class.1 + u64::from(*is_leafless));
        }
        let counted = found.classes.iter().map(|at| ((at.a, at.b), (at.elementary, at.leafless)));
        assert_eq!(Vec::from_iter(counted), Vec::from_iter(classes));
    }
    all
}

#[test]
fn random_graphs_agree_with_brute_force() {
    let mut short_orbits = 0;
    for seed in 0..90 {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        let mut below = |count: u32| generator.next_u32() % count;
        let size = [1, 2, 3, 4, 6][seed as usize % 5];
        let (columns, rows) = (18 / size, 12 / size);
        // Repeated draws give lighter columns, and draws of one block give heavy circulants.
        let (least_degree, mut circulants) = (seed as u32 % 4, BTreeSet::new());
        for column in 0..columns {
            for _ in 0..least_degree + below(3) {
                circulants.insert(Circulant::new(below(rows), column, below(size)));
            }
        }
        let circulants = Vec::from_iter(circulants);
        let code = Code::from_circulants(columns * size, rows * size, size, &circulants).unwrap();
        let sets = check_against_brute_force(&code, 7 + seed as u32 % 3, 1 + seed as u32 % 3);
        let half_turn = |v: &u32| v - v % size + (v + size / 2) % size;
        let is_symmetric = |set: &&Set| set.0.iter().all(|v| set.0.contains(&half_turn(v)));
        short_orbits +=
            sets.iter().filter(|set| size > 1 && set.1 <= 5 && is_symmetric(set)).count();
    }
    assert!(short_orbits > 100, "{short_orbits}");
}

/// With no column of degree 2, the girth bounds the search.
#[test]
fn graphs_of_higher_girth_agree_with_brute_force() {
    for (n, m, size, degree, girth) in [(20, 15, 5, 3, 6), (24, 24, 1, 3, 8), (15, 20, 1, 4, 6)] {
        let params = Params::new(n, m).degrees(Degrees::regular(degree).unwrap()).edge_trials(3);
        let code = construct(&params.circulant_size(size)).unwrap();
        assert!(mmpeg::analysis::girth(&code).unwrap() >= Some(girth - 2));
        assert!(check_against_brute_force(&code, 8, 2).iter().any(|set| set.2 && set.1 <= 5));
    }
}

/// Hashemi and Banihashemi, arXiv:1510.04954 and arXiv:1801.02028.
#[test]
fn the_tanner_code_has_its_published_counts() {
    let found = count(&tanner(), 12, 4);
    let classes = [(4, 4), (5, 3), (6, 4), (7, 3), (8, 2), (8, 4), (9, 3), (10, 2), (10, 4)];
    let classes = classes.into_iter().chain([(11, 3), (12, 2), (12, 4)]);
    let counts = [465, 155, 930, 930, 465, 5115, 1860, 1395, 29295, 6200, 930, 180885];
    assert_eq!(leafless(&found), Vec::from_iter(classes.zip(counts).map(|((a, b), n)| (a, b, n))));
    for expected in [(6, 4, 2790), (8, 4, 14415), (9, 3, 5580), (10, 4, 77655)] {
        assert!(found.classes.iter().any(|at| (at.a, at.b, at.elementary) == expected));
    }
}

#[test]
fn public_codes_have_their_known_counts() {
    let Some(corpus) = support::corpus() else { return };
    let read = |name: &str, size| {
        let code = mmpeg::format::read_file(corpus.join(name), &Default::default()).unwrap().code;
        code.with_circulant_size(size).unwrap()
    };
    // `cargo bench --bench search` takes this one further.
    let regular = count(&read("PEGReg504x1008.a", 1), 9, 4);
    assert_eq!(leafless(&regular), [(4, 4, 2), (6, 4, 1), (8, 4, 49), (9, 3, 1)]);
    for (name, size, ones, twos) in [
        ("PEGirReg504x1008.a", 1, [0, 1, 2, 2, 4, 3, 7], [0, 30, 45, 52, 73, 141, 212]),
        ("WIMAX_288_576.alist", 24, [0, 0, 0, 0, 0, 0, 48], [72, 24, 24, 120, 168, 312, 852]),
        ("N648_R12.qc", 27, [0, 0, 0, 0, 0, 0, 54], [27, 54, 108, 27, 432, 621, 1188]),
    ] {
        let rows = (6..).zip(ones.into_iter().zip(twos));
        let expected = rows.flat_map(|(a, (one, two))| [(a, 1, one), (a, 2, two)]);
        let mut found = leafless(&count(&read(name, size), 12, 2));
        found.retain(|class| class.0 >= 6);
        assert_eq!(found, Vec::from_iter(expected.filter(|class| class.2 > 0)), "{name}");
    }
}

#[test]
fn a_stopped_count_is_whole_up_to_its_size() {
    let (code, mut options) = (tanner(), TrappingSetOptions::new(40, 3));
    let mut reports = 0;
    let cancelled = trapping_sets_with_progress(&code, &options, |progress| {
        assert!(progress.done < progress.total);
        reports += 1;
        if reports < 4 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    options.time_limit = Some(Duration::from_millis(150));
    for (found, was_cancelled) in [(cancelled, true), (trapping_sets(&code, &options), false)] {
        let found = found.unwrap();
        assert_eq!((found.complete, found.cancelled), (false, was_cancelled));
        assert!((1..40).contains(&found.complete_to_size));
        assert_eq!(found.classes, count(&code, found.complete_to_size, 3).classes);
    }
}

#[test]
fn bad_bounds_and_long_lists_are_refused() {
    let refusal = |max_size, max_odd_checks, list| {
        let mut options = TrappingSetOptions::new(max_size, max_odd_checks);
        options.list = list;
        trapping_sets(&tanner(), &options).unwrap_err().to_string()
    };
    assert!(refusal(0, 2, false).starts_with("max_size: "));
    assert!(refusal(u32::MAX, 2, false).starts_with("max_size: "));
    assert!(refusal(4, u32::MAX, false).starts_with("max_odd_checks: "));
    assert!(refusal(6, 8, true).starts_with("list: there are over 2000000 sets"));
}
