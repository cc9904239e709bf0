//! Degrees in all their forms, bad requests, and cancellation.

use crate::{EXAMPLE_3, EXAMPLE_4, build, column_weights, refusal, request, row_weights, tally};
use mmpeg::{Algorithm, Code, Degrees, Error, Params, Perspective};
use std::ops::ControlFlow;

#[test]
fn distributions_round_by_largest_remainder_in_whole_blocks() {
    let plain = column_weights(&build(&request(1008, 504, EXAMPLE_3)));
    assert!(plain.is_sorted());
    assert_eq!(tally(plain), [(2, 479), (3, 282), (4, 35), (5, 110), (15, 102)]);
    let blocks = build(&request(1008, 504, EXAMPLE_4).circulant_size(36));
    assert_eq!(tally(column_weights(&blocks)), [(2, 468), (3, 288), (4, 36), (5, 108), (15, 108)]);
    assert_eq!(column_weights(&build(&request(3, 4, "3:0.5,2:0.5"))), [2, 2, 3]);
}

#[test]
fn every_form_of_the_same_degrees_gives_the_same_matrix() {
    let expected = build(&request(12, 8, "2:9,3:3")).hash();
    for text in
        ["3:3, 2:9", "2:0.75,3:0.25", "γ(x) = 0.75x^2 + 0.25 * x^{3}", "2*9,3*3", "2,2,2*7,3,3,3"]
    {
        assert_eq!(build(&request(12, 8, text)).hash(), expected, "{text}");
    }
    let by_edges = [
        Degrees::parse("0.66667x + 0.33333x^2", Perspective::Edge),
        Degrees::distribution(&[(2, 2.0 / 3.0), (3, 1.0 / 3.0)], Perspective::Edge),
    ];
    for degrees in by_edges {
        assert_eq!(build(&Params::new(12, 8).degrees(degrees.unwrap())).hash(), expected);
    }
}

#[test]
fn a_sequence_keeps_its_order_and_degrees_run_from_1_to_m() {
    for trials in [1, 3, u32::MAX] {
        assert_eq!(
            column_weights(&build(&request(5, 6, "3,1,6,2,6").edge_trials(trials))),
            [3, 1, 6, 2, 6]
        );
        assert_eq!(
            row_weights(&build(&request(6, 6, "6").circulant_size(3).edge_trials(trials))),
            [6; 6]
        );
    }
    assert_eq!(build(&request(1, 1, "1")).edges().collect::<Vec<_>>(), [(0, 0)]);
}

#[test]
fn bad_degrees_name_their_cause() {
    let cases = [
        ("", "none are given"),
        ("0", "degree 0"),
        ("-3", "cannot read '-3'"),
        ("2.5", "cannot read"),
        ("2:0.5,3:0.4", "sum to 0.9"),
        ("2:0.5,2:0.5", "given twice"),
        ("2:NaN", "fraction NaN"),
        ("2:-0.5,3:1.5", "fraction -0.5"),
        ("0.5x^2 + + 0.5x^3", "cannot read"),
        ("0.5x^2 - 0.5x^3", "cannot read"),
    ];
    for (text, cause) in cases {
        let message = Degrees::parse(text, Perspective::Node).unwrap_err().to_string();
        assert!(message.starts_with("degrees: ") && message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn bad_requests_name_the_parameter_and_what_would_be_valid() {
    let good = request(12, 6, "3");
    let cases = [
        (request(4_000_000_000, 6, "3"), "n: 4000000000 is above the limit of 16777216"),
        (request(1 << 24, 1 << 24, "9"), "degrees: 150994944 edges are above the limit"),
        (request(12, 0, "3"), "m: 0 is not valid; give 1 to"),
        (Params::new(12, 6), "degrees: none are set"),
        (request(12, 6, "7"), "degrees: degree 7 needs more rows; give 1 to `m` = 6"),
        (request(12, 6, "2:5,3:5"), "degrees: 10 nodes are described, but 12 are needed"),
        (request(12, 6, "2:5,3:7").circulant_size(3), "give multiples of `circulant_size` = 3"),
        (
            good.clone().circulant_size(4),
            "circulant_size: 4 does not divide both `n` = 12 and `m` = 6; give a divisor of 6",
        ),
        (good.clone().circulant_size(0), "circulant_size: 0"),
        (good.clone().edge_trials(0), "edge_trials: 0 is not valid; give 1 or more"),
        (request(2, 300, "300").edge_trials(300), "above the limit of 256"),
        (
            good.clone().circulant_size(3).algorithm(Algorithm::CpPeg),
            "does not fit in 2 block rows",
        ),
        (
            good.clone().algorithm(Algorithm::QcPeg).edge_trials(2),
            "edge_trials: conflicts with `algorithm`",
        ),
        (
            good.clone().extend(build(&good)),
            "extend: the given matrix needs `m` = 6 and `n` above 12",
        ),
    ];
    for (params, words) in cases {
        assert!(refusal(&params).contains(words), "{} lacks {words}", refusal(&params));
    }
}

#[test]
fn growing_onto_a_matrix_keeps_it() {
    let first = build(&request(48, 48, "2").circulant_size(8)).with_punctured(&[0, 1]).unwrap();
    let plain = Code::from_edges(48, 48, &Vec::from_iter(first.edges())).unwrap();
    let longer = request(96, 48, "3").circulant_size(8).edge_trials(2);
    let code = build(&longer.clone().extend(first.clone()));
    assert!(code.edges().take(first.edge_count()).eq(first.edges()));
    assert_eq!((code.punctured(), code.selections().len()), (&[0, 1][..], 18));
    assert_eq!(build(&longer.clone().extend(plain)).hash(), code.hash());
    assert!(refusal(&longer.extend(build(&request(48, 48, "2")))).contains("not quasi-cyclic"));
}

#[test]
fn selections_and_circulants_describe_the_matrix() {
    let code = build(&request(60, 20, "5").circulant_size(10).edge_trials(2));
    let first_columns = code.edges().filter(|edge| edge.1 % 10 == 0);
    let mut selections = code.selections().to_vec();
    selections.sort_by_key(|&(check, variable)| (variable, check));
    assert!(first_columns.eq(selections));
    for at in code.circulants() {
        assert!(
            code.variables_of(at.block_row * 10 + 3)
                .contains(&(at.block_column * 10 + (3 + at.shift) % 10))
        );
    }
}

#[test]
fn progress_rises_from_start_to_end() {
    let mut reports = Vec::new();
    let watch = |progress: mmpeg::Progress| {
        reports.push((progress.done, progress.total));
        ControlFlow::Continue(())
    };
    let params = request(1008, 504, "3");
    assert_eq!(
        mmpeg::construct_with_progress(&params, watch).unwrap().hash(),
        build(&params).hash()
    );
    assert!(reports.is_sorted());
    assert_eq!((reports[0], reports[reports.len() - 1]), ((0, 3024), (3024, 3024)));
}

#[test]
fn one_long_look_ahead_can_be_cancelled() {
    for size in [1, 64] {
        let start = build(&request(4096, 4096, "3").circulant_size(size));
        let endless =
            request(4096 + size, 4096, "200").circulant_size(size).extend(start).edge_trials(200);
        let mut reports = Vec::new();
        let outcome = mmpeg::construct_with_progress(&endless, |progress| {
            reports.push(progress.done);
            if reports.len() < 30 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        assert_eq!((outcome.unwrap_err(), reports), (Error::Cancelled, vec![0; 30]));
    }
}
