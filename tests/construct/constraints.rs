//! Each constraint holds in the finished matrix.

use crate::{
    EXAMPLE_3, EXAMPLE_4, build, column_weights, degrees, girth, refusal, request, row_weights,
    tally,
};
use mmpeg::analysis::parity_invertible;
use mmpeg::codec::Encoder;
use mmpeg::{
    Algorithm, CheckDegrees, Circulant, Code, Degrees, Error, Metric, Params, Parity, Protograph,
};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn rows(text: &str) -> CheckDegrees {
    CheckDegrees::Exact(degrees(text))
}

fn heaviest_block(code: &Code) -> usize {
    let blocks = Vec::from_iter(code.circulants().map(|at| (at.block_column, at.block_row)));
    blocks.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap()
}

fn ar4ja() -> Protograph {
    Protograph::new(5, 3, &[0, 0, 1, 0, 2, 1, 1, 0, 1, 3, 1, 2, 0, 2, 1])
        .unwrap()
        .with_punctured(&[4])
        .unwrap()
}

#[test]
fn a_3_6_code_has_even_rows_and_girth_8() {
    for (seed, size, trials) in
        (0..36).map(|case| (case, [1, 1, 12, 42][case as usize % 4], 1 + case as u32 % 3))
    {
        let params = request(1008, 504, "3").circulant_size(size).edge_trials(trials).seed(seed);
        let code = build(&params.clone().check_degrees(rows("6")));
        assert_eq!(
            (tally(row_weights(&code)), tally(column_weights(&code))),
            (vec![(6, 504)], vec![(3, 1008)])
        );
        assert!(girth(&code) >= 8, "{params:?}");
        assert_eq!(code.hash(), build(&params.check_degrees(CheckDegrees::Concentrated)).hash());
        assert!(
            code.selections()
                .iter()
                .all(|(check, variable)| code.checks_of(*variable).contains(check))
        );
    }
}

#[test]
fn tight_codes_end_without_four_cycles() {
    for (n, m, degree) in
        [(32, 16, "3"), (36, 18, "3"), (96, 48, "3"), (80, 40, "4"), (100, 30, "3"), (7, 7, "3")]
    {
        for seed in 0..12 {
            let code =
                build(&request(n, m, degree).check_degrees(CheckDegrees::Concentrated).seed(seed));
            assert_eq!(tally(row_weights(&code)).len(), 1);
            assert!(girth(&code) >= 6, "({n}, {m}), seed {seed}");
        }
    }
}

#[test]
fn irregular_check_degrees_are_exact() {
    for metric in [Metric::Ace, Metric::Distance] {
        let params = request(1008, 504, EXAMPLE_3).metric(metric).edge_trials(2);
        for (check_degrees, expected) in [
            (CheckDegrees::Concentrated, vec![(7, 8), (8, 496)]),
            (rows("5:200,9:16,10:288"), vec![(5, 200), (9, 16), (10, 288)]),
            (rows("7:0.03,8:0.97"), vec![(7, 8), (8, 496)]),
        ] {
            let code = build(&params.clone().check_degrees(check_degrees));
            assert_eq!((tally(row_weights(&code)), girth(&code)), (expected, 6));
        }
    }
}

/// The degrees of a random matrix are realisable, however skewed they are.
#[test]
fn realisable_degrees_always_finish() {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    let mut below = |count: u32| random.next_u32() % count;
    for seed in 0..300 {
        let (size, block_rows, block_columns) =
            (1 + below(2) * below(5), 1 + below(9), 1 + below(12));
        let shifts = if below(2) == 0 { 1 } else { size };
        let mut circulants = Vec::new();
        for row in 0..block_rows {
            let density = below(9);
            for (column, shift) in
                (0..block_columns).flat_map(|column| (0..shifts).map(move |shift| (column, shift)))
            {
                let is_needed =
                    shift == 0 && (row == column % block_rows || column == row % block_columns);
                if is_needed || below(8 * shifts) < density {
                    circulants.push(Circulant::new(row, column, shift));
                }
            }
        }
        let model =
            Code::from_circulants(block_columns * size, block_rows * size, size, &circulants)
                .unwrap();
        let widen =
            |weights: Vec<usize>| Vec::from_iter(weights.into_iter().map(|weight| weight as u32));
        let counts = tally(row_weights(&model))
            .into_iter()
            .map(|(degree, count)| (degree as u32, count as u32));
        let by_row = seed % 2 == 0;
        let check_degrees = if by_row {
            Degrees::sequence(&widen(row_weights(&model)))
        } else {
            Degrees::counts(&Vec::from_iter(counts))
        };
        let params = Params::new(model.n(), model.m())
            .degrees(Degrees::sequence(&widen(column_weights(&model))).unwrap())
            .check_degrees(CheckDegrees::Exact(check_degrees.unwrap()))
            .circulant_size(size)
            .weight_one(shifts == 1)
            .edge_trials(1 + below(2))
            .seed(seed);
        let code = build(&params);
        assert_eq!(column_weights(&code), column_weights(&model));
        assert_eq!(tally(row_weights(&code)), tally(row_weights(&model)));
        assert!(!by_row || row_weights(&code) == row_weights(&model));
        assert!(heaviest_block(&code) <= shifts as usize);
    }
}

#[test]
fn weight_one_keeps_circulants_simple() {
    let params = request(96, 48, "4").circulant_size(12).edge_trials(2);
    assert!((0..8).any(|seed| heaviest_block(&build(&params.clone().seed(seed))) > 1));
    assert!(
        (0..8).all(|seed| heaviest_block(&build(&params.clone().seed(seed).weight_one(true))) == 1)
    );
}

#[test]
fn a_lifting_has_its_base_graph_pins_and_puncturing() {
    let pins = [Circulant::new(0, 4, 0), Circulant::new(0, 4, 7), Circulant::new(1, 0, 3)];
    for trials in 1..=3 {
        let protograph = ar4ja().with_pinned(&pins).unwrap();
        let code =
            build(&Params::new(0, 0).protograph(protograph).circulant_size(64).edge_trials(trials));
        assert_eq!((code.n(), code.m(), girth(&code)), (320, 192, 6));
        assert_eq!(Protograph::from_code(&code).unwrap(), ar4ja());
        assert_eq!(code.punctured(), Vec::from_iter(256..320));
        assert!(pins.iter().all(|pin| code.circulants().any(|at| at == *pin)));
    }
    assert!(
        ar4ja()
            .with_pinned(&[Circulant::new(0, 0, 0)])
            .unwrap_err()
            .to_string()
            .contains("has 0 edges")
    );
}

/// The information bits come first, and the codeword meets every check.
fn assert_encodable(code: &Code) {
    assert!(parity_invertible(code).unwrap());
    let encoder = Encoder::new(code).unwrap();
    let information = Vec::from_iter((0..code.n() - code.m()).map(|bit| (bit * bit / 3 % 2) as u8));
    let mut word = vec![0; code.n() as usize];
    encoder.encode(&information, &mut word).unwrap();
    assert!(word.starts_with(&information));
    let parity =
        |check| code.variables_of(check).iter().fold(0, |sum, &bit| sum ^ word[bit as usize]);
    assert!((0..code.m()).all(|check| parity(check) == 0));
}

#[test]
fn invertible_parity_moves_whole_blocks_and_reports_it() {
    let lifted = Params::new(0, 0).protograph(ar4ja()).circulant_size(32);
    let requests = [
        request(504, 252, "3"),
        request(504, 252, EXAMPLE_3).edge_trials(2),
        request(504, 252, "3").circulant_size(21).check_degrees(CheckDegrees::Concentrated),
        request(504, 252, "3").circulant_size(63).weight_one(true),
        request(1008, 504, EXAMPLE_4).circulant_size(36),
        lifted.clone(),
    ];
    for params in requests.iter().flat_map(|params| (0..4).map(|seed| params.clone().seed(seed))) {
        let (free, code) = (build(&params), build(&params.parity(Parity::Invertible)));
        assert_encodable(&code);
        assert_eq!(code.circulant_size(), free.circulant_size());
        let old = |column: u32| {
            code.column_permutation().map_or(column, |places| places[column as usize])
        };
        assert!(
            (0..code.n())
                .all(|column| code.checks_of(column).len() == free.checks_of(old(column)).len())
        );
        assert!(
            code.punctured().iter().map(|&column| old(column)).eq(free.punctured().iter().copied())
        );
        assert!(
            code.selections()
                .iter()
                .all(|(check, variable)| code.checks_of(*variable).contains(check))
        );
    }
}

#[test]
fn triangular_parity_is_upper_triangular() {
    for (text, size, least_girth) in
        [(EXAMPLE_3, 1, 6), ("3", 1, 6), ("4", 1, 6), (EXAMPLE_4, 36, 6), ("3", 42, 8)]
    {
        let params = request(1008, 504, text).circulant_size(size).parity(Parity::Triangular);
        for params in
            [params.clone(), params.edge_trials(2).check_degrees(CheckDegrees::Concentrated)]
        {
            let code = build(&params);
            assert!((0..504).all(|row| code.checks_of(504 + row).last() == Some(&row)));
            assert!(girth(&code) >= least_girth, "{params:?}");
            assert_encodable(&code);
        }
    }
    let lowered = build(&request(1008, 504, "3").parity(Parity::Triangular));
    assert_eq!(tally(column_weights(&lowered)), [(1, 1), (2, 7), (3, 1000)]);
}

#[test]
fn dual_diagonal_is_the_staircase_or_the_block_form() {
    for text in ["1:1,2:99,3:100", "2:100,3:100"] {
        let code = build(&request(200, 100, text).parity(Parity::DualDiagonal).edge_trials(2));
        assert!((0..99).all(|row| code.checks_of(100 + row) == [row, row + 1]));
        assert_eq!(
            (code.checks_of(199), &column_weights(&code)[..100]),
            (&[99][..], &[3; 100][..])
        );
        assert_encodable(&code);
    }
    let params = request(648, 324, "2:297,3:243,4:27,12:81").circulant_size(27).weight_one(true);
    let code =
        build(&params.parity(Parity::DualDiagonal).check_degrees(CheckDegrees::Concentrated));
    let steps = (0..11).flat_map(|row| [(row, 13 + row, 0), (row + 1, 13 + row, 0)]);
    let expected = [(0, 12, 1), (6, 12, 0), (11, 12, 1)].into_iter().chain(steps);
    let parity = code.circulants().filter(|at| at.block_column >= 12);
    assert!(parity.map(|at| (at.block_row, at.block_column, at.shift)).eq(expected));
    assert_eq!((tally(row_weights(&code)), girth(&code)), (vec![(7, 189), (8, 135)], 6));
    assert_encodable(&code);
}

#[test]
fn a_target_girth_is_reached_or_reported() {
    let long = request(20_000, 10_000, "3").target_girth(10);
    for params in [
        long.clone(),
        long.clone().edge_trials(3),
        long.clone().circulant_size(100),
        long.clone().check_degrees(CheckDegrees::Concentrated),
        long.clone().parity(Parity::Triangular),
        request(20_000, 10_000, "2:0.5,3:0.5").target_girth(10).parity(Parity::DualDiagonal),
    ] {
        assert!(girth(&build(&params)) >= 10, "{params:?}");
    }
    assert!(girth(&build(&request(30_000, 15_000, EXAMPLE_3).target_girth(6))) >= 6);
    let missed = mmpeg::construct(&request(1008, 504, "3").target_girth(12)).unwrap_err();
    assert!(
        matches!(missed, Error::Unsatisfied { .. })
            && missed.to_string().contains("girth 12 was not reached")
    );
}

#[test]
fn conflicts_are_refused_by_name_before_any_work() {
    let (plain, lifted) =
        (request(24, 12, "3"), Params::new(0, 0).protograph(ar4ja()).circulant_size(8));
    let full_base = Protograph::new(4, 2, &[1; 8]).unwrap();
    let odd_base = Protograph::new(3, 3, &[1; 9]).unwrap();
    let cases = [
        (
            plain.clone().check_degrees(rows("5")),
            "check_degrees: they give 60 edges, but the columns give 72",
        ),
        (
            request(4, 4, "1,1,4,4").check_degrees(rows("4,4,1,1")),
            "check_degrees: no matrix has these degrees",
        ),
        (
            request(24, 12, "2:12,3:12")
                .parity(Parity::DualDiagonal)
                .check_degrees(rows("1:3,4:1,5:2,7:6")),
            "check_degrees: conflicts with `extend` or `parity`",
        ),
        (request(24, 12, "4").parity(Parity::Invertible), "every column has even weight"),
        (
            plain.clone().circulant_size(4).weight_one(true).parity(Parity::Invertible),
            "all 3 block rows are full",
        ),
        (plain.clone().parity(Parity::DualDiagonal), "needs at least 11 columns of degree 2"),
        (
            request(6, 12, "3").parity(Parity::Triangular),
            "parity: the parity part needs `m` = 12 columns",
        ),
        (plain.clone().target_girth(7), "target_girth: 7 is not valid"),
        (
            plain.clone().target_girth(8).algorithm(Algorithm::QcPeg),
            "target_girth: conflicts with `algorithm`",
        ),
        (
            request(30, 12, "3").extend(build(&plain)).target_girth(10),
            "target_girth: conflicts with the edges",
        ),
        (lifted.clone().degrees(degrees("3")), "degrees: conflicts with `protograph`"),
        (
            lifted.clone().check_degrees(CheckDegrees::Concentrated),
            "check_degrees: conflicts with `protograph`",
        ),
        (lifted.clone().parity(Parity::Triangular), "parity: conflicts with `protograph`"),
        (lifted.clone().weight_one(true), "weight_one"),
        (lifted.clone().circulant_size(2), "3 parallel edges"),
        (lifted.clone().protograph(full_base).parity(Parity::Invertible), "even weight"),
        (lifted.clone().protograph(odd_base).parity(Parity::Invertible), "rank 1 modulo 2"),
        (
            Params::new(41, 24).protograph(ar4ja()).circulant_size(8),
            "n: 41 conflicts with `protograph`",
        ),
    ];
    for (params, words) in cases {
        assert!(refusal(&params).contains(words), "{} lacks {words}", refusal(&params));
        assert!(matches!(mmpeg::construct(&params), Err(Error::InvalidParameter { .. })));
    }
}
