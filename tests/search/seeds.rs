//! The paper's method: many seeds, their ensemble, and the ways to stop.

use crate::{counted, half_rate};
use mmpeg::analysis::{ace_spectrum, cycle_counts, girth, local_girths};
use mmpeg::search::{
    Ending, Method, Objective, SearchOptions, SearchResult, search, search_with_checkpoints,
    search_with_progress,
};
use mmpeg::simulate::simulate;
use mmpeg::{Algorithm, Code, Error, Params, construct};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::time::Duration;

const SEEDS: u64 = 40;

fn irregular() -> Params {
    half_rate(120, "2:60,3:36,6:24").circulant_size(4).edge_trials(1).seed(100)
}

fn codes(params: &Params) -> Vec<Code> {
    (100..100 + SEEDS).map(|seed| construct(&params.clone().seed(seed)).unwrap()).collect()
}

#[test]
fn the_winner_is_the_first_best_of_the_constructions() {
    let codes = codes(&irregular());
    for objective in [Objective::Ace, Objective::LocalGirth, Objective::Cycles] {
        let compare = |a: &Code, b: &Code| match objective {
            Objective::Ace => {
                ace_spectrum(a, 8).unwrap().compare_quality(&ace_spectrum(b, 8).unwrap())
            }
            Objective::Cycles => {
                cycle_counts(a, 8).unwrap().compare_quality(&cycle_counts(b, 8).unwrap())
            }
            _ => local_girths(a).unwrap().compare_quality(&local_girths(b).unwrap()),
        };
        let best = codes.iter().rev().max_by(|a, b| compare(a, b)).unwrap();
        let ties = codes.iter().filter(|code| compare(code, best) == Ordering::Equal).count();
        let mut options = counted(objective, SEEDS);
        options.max_cycle_length = Some(8);
        let result = search(&irregular(), &options).unwrap();
        let (winner, groups) = (&result.finalists[0].code, result.ensemble.groups());
        assert_eq!((winner.hash(), winner.recipe()), (best.hash(), best.recipe()));
        assert_eq!(winner.selections(), best.selections());
        assert!(groups.len() > 1 && groups[0].count == ties as u64);
        assert_eq!((result.ensemble.code_count(), result.ending), (SEEDS, Ending::Complete));
    }
}

#[test]
fn means_and_free_shares_are_those_of_the_codes() {
    let params = irregular().circulant_size(12).algorithm(Algorithm::QcPeg);
    let spectra = Vec::from_iter(codes(&params).iter().map(|code| ace_spectrum(code, 10).unwrap()));
    let ensemble = search(&params, &counted(Objective::Ace, SEEDS)).unwrap().ensemble;
    for length in [4, 6, 8, 10] {
        let aces = spectra.iter().filter_map(|at| at.iter().nth(length as usize / 2 - 1)?.ace);
        let (sum, having) = (aces.clone().sum::<u32>(), aces.count() as u64);
        assert_eq!(ensemble.mean(length), f64::from(sum) / having as f64);
        assert_eq!(ensemble.share_free_of(length), (SEEDS - having) as f64 / SEEDS as f64);
    }
    assert!(ensemble.share_free_of(4) > 0.0 && ensemble.mean(2) == f64::INFINITY);
}

#[test]
fn thousands_of_groups_are_all_kept() {
    let mut options = counted(Objective::Cycles, 2500);
    options.max_cycle_length = Some(10);
    let ensemble = search(&half_rate(24, "3").edge_trials(1), &options).unwrap().ensemble;
    assert_eq!(ensemble.code_count(), 2500);
    assert!(ensemble.groups().is_sorted_by(|a, b| a.score.compare_quality(&b.score).is_gt()));
}

#[test]
fn a_number_of_seeds_gives_one_result_on_any_threads() {
    for (params, objective) in [
        (irregular(), Objective::Ace),
        (half_rate(60, "3"), Objective::Cycles),
        (irregular(), Objective::Fer),
    ] {
        let outcome = |threads| {
            let mut options = counted(objective, 6);
            (options.threads, options.finalists) = (threads, 3);
            options.simulation.frame_errors = Some(5);
            let result = search(&params, &options).unwrap();
            let finalists = result.finalists.iter().map(|at| (at.code.hash(), at.trial, at.point));
            (Vec::from_iter(finalists), result.ensemble)
        };
        assert_eq!(outcome(1), outcome(5));
    }
}

#[test]
fn the_fer_winner_has_the_fewest_errors_among_the_structurally_best() {
    let mut options = counted(Objective::Fer, SEEDS);
    (options.finalists, options.ebn0) = (5, Some(2.0));
    let finalists = search(&irregular(), &options).unwrap().finalists;
    let mut codes = codes(&irregular());
    codes.sort_by(|a, b| {
        ace_spectrum(b, 10).unwrap().compare_quality(&ace_spectrum(a, 10).unwrap())
    });
    let point = |code: &Code| simulate(code, &[2.0], &Default::default()).unwrap()[0];
    let mut expected = Vec::from_iter(codes[..5].iter().map(|code| (code.hash(), point(code))));
    expected.sort_by(|a, b| a.1.fer().total_cmp(&b.1.fer()));
    let found = finalists.iter().map(|finalist| (finalist.code.hash(), finalist.point.unwrap()));
    assert_eq!(Vec::from_iter(found), expected);

    options.ebn0 = None;
    let chosen = search(&irregular(), &options).unwrap().finalists[0].point.unwrap();
    assert!((1e-4..2e-2).contains(&chosen.fer()), "{chosen:?}");
}

#[test]
fn seeds_that_miss_the_girth_are_counted() {
    let params = half_rate(180, "3").edge_trials(1).target_girth(8);
    let misses = (0..SEEDS).filter(|&seed| construct(&params.clone().seed(seed)).is_err()).count();
    assert!(0 < misses && misses < SEEDS as usize, "{misses}");
    let result = search(&params, &counted(Objective::Ace, SEEDS)).unwrap();
    assert_eq!(result.ensemble.failure_count(), misses as u64);
    assert_eq!(result.ensemble.code_count(), SEEDS - misses as u64);
    assert_eq!(girth(&result.finalists[0].code).unwrap(), Some(8));

    let (impossible, mut options) = (params.target_girth(12), counted(Objective::Ace, 3));
    let error = search(&impossible, &options).unwrap_err();
    assert!(matches!(error, Error::Unsatisfied { .. }));
    assert!(
        error.to_string().starts_with("target_girth: none of 3 seeds gave a code; with seed 0, ")
    );
    options.shard_count = 2;
    let shard = search(&impossible, &options).unwrap();
    assert!(shard.finalists.is_empty() && shard.ensemble.failure_count() == 2);
}

#[test]
fn a_stopped_search_keeps_the_best_so_far() {
    let mut options = counted(Objective::Ace, u64::MAX);
    let stop = |is_due| if is_due { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let mut seen = None;
    let result = search_with_progress(&irregular(), &options, |_, best| {
        seen = best.cloned();
        stop(best.is_some())
    });
    let result = result.unwrap();
    assert_eq!(result.ending, Ending::Cancelled);
    assert!(result.finalists[0].score.compare_quality(&seen.unwrap()).is_ge());
    let at_once = search_with_progress(&irregular(), &options, |_, _| stop(true));
    assert_eq!(at_once.unwrap_err(), Error::Cancelled);

    options.time_limit = Some(Duration::from_millis(500));
    assert_eq!(search(&irregular(), &options).unwrap().ending, Ending::TimeLimit);
    options.time_limit = Some(Duration::from_millis(1));
    let error = search(&half_rate(400_000, "3"), &options).unwrap_err();
    assert!(error.to_string().starts_with("time_limit"), "{error}");
}

#[test]
fn a_code_that_cannot_be_beaten_ends_the_search() {
    let forest = Params::new(6, 12).degrees(mmpeg::Degrees::regular(2).unwrap());
    let result = search(&forest, &SearchOptions::default()).unwrap();
    assert!(result.ending == Ending::Complete && result.finalists[0].score.terms().is_empty());
}

#[test]
fn bad_options_are_refused_by_name() {
    let refusal = |change: fn(&mut SearchOptions)| {
        let mut options = counted(Objective::Ace, 1);
        change(&mut options);
        search(&irregular(), &options)
            .unwrap_err()
            .to_string()
            .split(':')
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(refusal(|options| options.seeds = Some(0)), "seeds");
    assert_eq!(refusal(|options| options.time_limit = Some(Duration::ZERO)), "time_limit");
    assert_eq!(refusal(|options| options.threads = 5000), "threads");
    assert_eq!(refusal(|options| options.max_cycle_length = Some(7)), "max_cycle");
    assert_eq!(refusal(|options| options.shard_index = 1), "shard");
    assert_eq!(refusal(|options| options.finalists = 0), "finalists");
    assert_eq!(refusal(|options| options.ebn0 = Some(f64::NAN)), "ebn0");
    assert_eq!(refusal(|options| options.method = Some(Method::OuterProduct)), "method");
    assert_eq!(
        refusal(|options| *options = crate::stepped(Objective::Ace, Method::Construct, 1)),
        "steps"
    );
}

/// Cancels a search after two checkpoints that pass `is_wanted`, and returns those.
fn checkpoints(
    start: Option<&Code>,
    params: &Params,
    options: &SearchOptions,
    is_wanted: fn(&SearchResult) -> bool,
) -> Vec<SearchResult> {
    let (saved, caller) = (RefCell::new(Vec::new()), std::thread::current().id());
    let progress = |_, _: Option<&_>| match saved.borrow().len() {
        0 | 1 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    let save = |result: &SearchResult| {
        assert_eq!((std::thread::current().id(), result.ending), (caller, Ending::Cancelled));
        for finalist in &result.finalists {
            assert!(result.ensemble.groups().iter().any(|group| group.score == finalist.score));
        }
        saved.borrow_mut().extend(is_wanted(result).then(|| result.clone()));
    };
    let interval = Duration::from_millis(100);
    search_with_checkpoints(start, params, options, interval, progress, save).unwrap();
    assert!(saved.borrow().len() >= 2);
    saved.into_inner()
}

#[test]
fn a_checkpoint_holds_the_best_of_a_repair_under_way() {
    // It has many cycles of length 4, which the first steps remove.
    let start = construct(&half_rate(200, "3").target_girth(4)).unwrap();
    let params = Params::new(0, 0);
    let mut endless = crate::stepped(Objective::Cycles, Method::Anneal, u64::MAX);
    endless.time_limit = Some(Duration::from_secs(20));
    let has_improved = |result: &SearchResult| result.finalists[0].trial.steps > 0;
    let saved = checkpoints(Some(&start), &params, &endless, has_improved);
    let best = &saved[0].finalists[0];
    assert_eq!(saved[0].ensemble.code_count(), 1);

    let options = crate::stepped(Objective::Cycles, Method::Anneal, best.trial.steps);
    let again = mmpeg::search::repair(&start, &params, &options).unwrap();
    let code = &again.finalists[0].code;
    assert_eq!((code.hash(), code.recipe()), (best.code.hash(), best.code.recipe()));
    assert_eq!((&again.request, again.input_hash), (&saved[0].request, saved[0].input_hash));
}

#[test]
fn a_checkpoint_holds_the_counts_of_a_simulation_under_way() {
    let mut options = counted(Objective::Fer, 3);
    (options.ebn0, options.time_limit) = (Some(2.0), Some(Duration::from_secs(20)));
    (options.simulation.frame_errors, options.simulation.max_frames) = (None, Some(1 << 40));
    let has_counts = |result: &SearchResult| result.finalists[0].point.is_some();
    let saved = checkpoints(None, &irregular(), &options, has_counts);
    assert!(saved[0].finalists.len() == 3 && saved[0].finalists[0].code.recipe().is_some());
}

#[test]
fn a_repair_that_runs_out_of_time_says_that_the_girth_was_not_reached() {
    let start = construct(&half_rate(200, "3")).unwrap();
    let mut options = SearchOptions::default();
    options.time_limit = Some(Duration::from_millis(300));
    let error = mmpeg::search::repair(&start, &Params::new(0, 0).target_girth(12), &options);
    let message = error.unwrap_err().to_string();
    assert!(message.contains("girth 12 was not reached"), "{message}");
    assert!(!message.contains("a `target_girth`") && !message.contains("edge_trials"), "{message}");
}
