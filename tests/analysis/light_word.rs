//! The cheap check for a very light codeword.

use crate::codes::{Random, from_columns};
use crate::distance::{brute_force, checked_weight, small_code};
use mmpeg::analysis::{LightWord, light_word};
use mmpeg::{Code, Degrees, Metric, Params};

fn checked(code: &Code) -> Option<LightWord> {
    let found = light_word(code).unwrap();
    found.inspect(|word| assert_eq!(checked_weight(code, &word.columns, false), word.weight))
}

#[test]
fn small_codes_agree_with_brute_force() {
    for seed in 0..200 {
        // Empty rows raise the weight that counts as very light to 5.
        let small = small_code(seed);
        let code = Code::from_edges(small.n(), 128, &Vec::from_iter(small.edges())).unwrap();
        let code = code.with_punctured(small.punctured()).unwrap();
        let distance = brute_force(&small, false).first().map(|term| term.0);
        for (code, heaviest) in [(&code, 5), (&small, 2)] {
            let expected = distance.filter(|&distance| distance <= heaviest);
            assert_eq!(checked(code).map(|word| word.weight), expected, "seed {seed}");
        }
    }
}

#[test]
fn each_cause_is_found_in_a_long_code_and_has_its_cure() {
    let m = 32_400;
    let with = |extra: &[Vec<u32>]| {
        let mut columns = Vec::from_iter((0..m - 100).map(|row| vec![row, row + 1]));
        columns.extend(Random::new(1).columns(m, m, &[8]));
        columns.extend_from_slice(extra);
        checked(&from_columns(m, &columns)).map(|word| (word.weight, word.to_string()))
    };
    assert_eq!(with(&[vec![30_000, 30_012]]), None);
    let many = Vec::from_iter((0..100).map(|step| vec![100 * step, 100 * step + 50 + step % 2]));
    for (extra, weight, cure) in [
        (vec![vec![30_000, 30_011]], 12, "`acyclic_degree_two`"),
        ([many, vec![vec![30_000, 30_010]]].concat(), 11, "use fewer than 32400"),
        (vec![vec![30_000], vec![30_009]], 11, "two degree-1 columns"),
        (vec![vec![10, 500, 900], vec![11, 501, 900]], 4, "`objective` floor"),
    ] {
        let (found, warning) = with(&extra).unwrap();
        assert!(found == weight && warning.contains(cure), "{warning}");
    }
}

#[test]
fn the_papers_constructions_have_none() {
    for (degrees, size) in
        [("2:479,3:282,4:35,5:110,15:102", 1), ("2:468,3:288,4:36,5:108,15:108", 36)]
    {
        for seed in 0..8 {
            let degrees = Degrees::parse(degrees, mmpeg::Perspective::Node).unwrap();
            let metric = [Metric::Distance, Metric::Ace][seed as usize % 2];
            let params = Params::new(1008, 504).degrees(degrees).circulant_size(size);
            let code = mmpeg::construct(&params.metric(metric).seed(seed)).unwrap();
            assert_eq!(checked(&code), None, "size {size}, seed {seed}");
        }
    }
}
