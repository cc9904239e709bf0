//! Random moves, against each constraint as read off the whole list of edges.

use super::{Constraints, Move};
use crate::construct::graph::Graph;
use crate::construct::{Randomness, construct};
use crate::params::Plan;
use crate::{CheckDegrees, Circulant, Code, Degrees, Params, Parity, Perspective, Protograph};
use std::collections::BTreeSet;
use std::vec::Vec;

type Edges = [(u32, u32)];
type Keeps = fn(&Edges, &Edges) -> bool;

const SIZE: u32 = 4;

fn blocks(edges: &Edges) -> Vec<(u32, u32)> {
    let mut blocks = Vec::from_iter(edges.iter().map(|edge| (edge.0 / SIZE, edge.1)));
    blocks.sort_unstable();
    blocks
}

fn row_weights(edges: &Edges) -> [usize; 6] {
    core::array::from_fn(|row| blocks(edges).iter().filter(|at| at.0 == row as u32).count())
}

#[test]
fn moves_are_allowed_exactly_if_the_result_keeps_the_request() {
    let plain = Params::new(44, 24).degrees(Degrees::regular(3).unwrap()).circulant_size(SIZE);
    let light = plain.clone().degrees(Degrees::counts(&[(2, 20), (3, 24)]).unwrap());
    let by_row = CheckDegrees::parse("6*12,5*12", Perspective::Node).unwrap();
    let base = Protograph::new(4, 2, &[1, 2, 0, 1, 1, 1, 2, 1]).unwrap();
    let base = base.with_pinned(&[Circulant::new(0, 1, 3)]).unwrap();
    let cases: [(Params, Keeps); 7] = [
        (light.acyclic_degree_two(true), |new, _| {
            let light = Vec::from_iter(new.iter().copied().filter(|edge| edge.1 < 5));
            let circulants = light.iter().map(|edge| Circulant::through(edge.0, edge.1, SIZE));
            Code::from_circulants(44, 24, SIZE, &Vec::from_iter(circulants))
                .is_ok_and(|code| crate::analysis::girth(&code) == Ok(None))
        }),
        (plain.clone(), |_, _| true),
        (plain.clone().weight_one(true), |new, _| blocks(new).is_sorted_by(|a, b| a < b)),
        (plain.clone().check_degrees(by_row), |new, old| row_weights(new) == row_weights(old)),
        (plain.clone().check_degrees(CheckDegrees::Concentrated), |new, _| {
            row_weights(new).iter().all(|weight| (5..=6).contains(weight))
        }),
        (plain.parity(Parity::Triangular), |new, _| {
            let not_above = blocks(new).into_iter().filter(|at| at.1 >= 5 && at.0 + 5 >= at.1);
            not_above.eq((0..6).map(|row| (row, row + 5)))
        }),
        (Params::new(0, 0).protograph(base).circulant_size(SIZE), |new, old| {
            blocks(new) == blocks(old)
        }),
    ];
    for (case, (params, keeps)) in cases.into_iter().enumerate() {
        let (plan, code) = (Plan::new(&params).unwrap(), construct(&params).unwrap());
        let old =
            Vec::from_iter(code.circulants().map(|at| (at.first_check(SIZE), at.block_column)));
        let mut graph = Graph::empty(&plan, &[]).unwrap();
        old.iter().for_each(|edge| graph.insert(edge.0, edge.1));
        let (mut randomness, mut verdicts) = (Randomness::new(1, 0), [0; 2]);
        for _ in 0..4000 {
            let chosen = BTreeSet::from_iter([0; 2].map(|_| randomness.below(old.len())));
            let (mut new, mut moves) = (old.clone(), Vec::new());
            for &edge in chosen.iter().take(1 + randomness.below(2)) {
                new[edge].0 = randomness.below(plan.m as usize) as u32;
                moves.push(Move { column: old[edge].1, from: old[edge].0, to: new[edge].0 });
            }
            let expected = keeps(&new, &old)
                && BTreeSet::from_iter(&new).len() == new.len()
                && moves.iter().all(|one| !plan.fixed.contains(&(one.from, one.column)));
            assert_eq!(
                Constraints::of(&plan).allows(&graph, &moves),
                expected,
                "{case}: {moves:?}"
            );
            verdicts[usize::from(expected)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{case}: {verdicts:?}");
    }
}
