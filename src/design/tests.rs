//! The parts of a design against exact measures.

use super::base_graph::BaseGraph;
use super::candidate::Candidate;
use super::layout::BlockLayout;
use super::leaderboard::{Leaderboard, MeasuredCandidate};
use super::lift::Lifting;
use super::light_words::remove_light_words;
use super::measured::Standing;
use super::options::DesignOptions;
use super::plain::Weights;
use super::recipe::{DesignContext, Recipe};
use super::saturation::LeafRisk;
use super::shifts::{CycleCosts, draw};
use super::trapping_sets::remove_trapping_sets;
use super::word_sampler::{Word, WordSampler};
use crate::analysis::{self, DistanceOptions, TrappingSetOptions};
use crate::budget::Budget;
use crate::codec::{DecoderAlgorithm, DecoderOptions};
use crate::construct::Randomness;
use crate::progress::Monitor;
use crate::simulate::{SimulationOptions, simulate};
use crate::{Code, Parity};
use alloc::vec::Vec;
use core::time::Duration;

/// A dual-diagonal lifting of 12 by 6 blocks of 13.
fn lifting() -> (BaseGraph, Lifting) {
    let options = DesignOptions {
        circulant_size: Some(13),
        max_edges: Some(34 * 13),
        parity: Parity::DualDiagonal,
        ..DesignOptions::new(156, 78)
    };
    let layout = BlockLayout::new(&options).unwrap();
    let graph = BaseGraph::start(layout.limits(0), 0, &mut Randomness::new(1, 0)).unwrap();
    let lifting = Lifting::new(&layout, &graph, 1, &mut Monitor::silent()).unwrap().unwrap();
    (graph, lifting)
}

fn code_of(lifting: &Lifting) -> Code {
    lifting.finished(&mut Monitor::silent()).unwrap().unwrap()
}

#[test]
fn a_shift_is_ruled_out_exactly_where_it_closes_a_cycle_of_length_4() {
    let (monitor, (_, mut lifting)) = (&mut Monitor::silent(), lifting());
    let context = &DesignContext::new(&DesignOptions::new(156, 78)).unwrap();
    let mut costs = CycleCosts::new(&lifting, context, &[2.0], monitor).unwrap();
    costs
        .anneal(&mut lifting, &Budget::of_time(None), &mut Randomness::new(2, 0), monitor)
        .unwrap();
    assert!(analysis::girth(&code_of(&lifting)).unwrap() > Some(4));
    for place in 0..lifting.free {
        let (own, shift_costs) =
            (lifting.edges[place], costs.of(&lifting.edges, place, monitor).unwrap().to_vec());
        for (offset, cost) in (0..).zip(shift_costs) {
            lifting.edges[place].offset = offset;
            assert_eq!(cost >= 1e4, analysis::girth(&code_of(&lifting)).unwrap() == Some(4));
        }
        lifting.edges[place] = own;
    }
}

#[test]
fn a_regular_graph_branches_by_its_weights_less_one() {
    let (mut graph, _) = lifting();
    graph.columns = Vec::from_iter((0..12).map(|column| 0b111 << (3 * (column % 2))));
    assert_eq!([6, 3].map(|rows| graph.branching(rows)), [2.0 * 5.0; 2]);
}

/// So many block columns by 6 rows of 257, with this limit on their mean weight.
fn high_rate(blocks: u32, weight: u32) -> DesignContext {
    let (circulant_size, max_edges) = (Some(257), Some((weight * blocks * 257).into()));
    let sizes = DesignOptions::new(blocks * 257, (blocks - 6) * 257);
    DesignContext::new(&DesignOptions { circulant_size, max_edges, ..sizes }).unwrap()
}

#[test]
fn light_columns_pay_for_the_heavy_ones_of_an_uneven_code() {
    let (limits, random) = (high_rate(60, 4).layout.blocks, &mut Randomness::new(1, 0));
    let drawn = Vec::from_iter((0..20).map(|_| Weights::uneven(&limits, 4.0, random).unwrap()));
    for Weights { weights, .. } in &drawn {
        assert!(weights.is_sorted() && weights.len() == 60, "{weights:?}");
        assert!((239..=240).contains(&weights.iter().sum::<u32>()), "{weights:?}");
    }
    assert!(drawn.iter().any(|it| it.weights[30] == 3 && it.weights[50] == 6));
}

#[test]
fn the_smallest_trapping_sets_of_a_long_code_are_removed() {
    let (context, monitor) = (&high_rate(24, 3), &mut Monitor::silent());
    let weights = Vec::from_iter((0..24).map(|_| 3));
    let lifting = Lifting::of_weights(context.layout.blocks, 257, weights, 1, monitor);
    let lifting = &mut lifting.unwrap().unwrap();
    let count = |lifting: &Lifting| {
        let code = lifting.matrix(&|_| true).unwrap();
        let sets = analysis::trapping_sets(&code, &TrappingSetOptions::new(5, 3)).unwrap();
        sets.classes.iter().map(|class| class.leafless).sum::<u64>()
    };
    // Any shifts will do that close no 4-cycle.
    let (random, costs) =
        (&mut Randomness::new(1, 0), CycleCosts::new(lifting, context, &[4.0], monitor));
    let costs = &mut costs.unwrap();
    for place in 0..lifting.free {
        let shift_costs = costs.of(&lifting.edges, place, monitor).unwrap();
        lifting.edges[place].offset = draw(shift_costs, 100.0, random);
    }
    let (before, budget) = (count(lifting), &Budget::of_steps(300_000_000));
    remove_trapping_sets(lifting, costs, (4.5, 1e-9), budget, random, monitor).unwrap();
    assert_eq!((before > 0, count(lifting)), (true, 0), "{before}");
}

#[test]
fn a_regular_code_returns_to_the_race_once_the_others_show_a_floor() {
    let context = &DesignContext::new(&DesignOptions::new(312, 156)).unwrap();
    let (random, monitor) = (&mut Randomness::new(1, 0), &mut Monitor::silent());
    let (mut leaderboard, budget) = (Leaderboard::new(), &Budget::of_steps(20_000_000));
    leaderboard.capacity = 2;
    for (number, least) in (0..).zip([2, 2, 2, 3]) {
        let mut made = (0..20).filter_map(|_| {
            let mut weights = Vec::from_iter((0..context.layout.blocks.sent).map(|_| 3));
            weights[0] = least;
            let recipe = Recipe::Weights(Weights { plain: None, weights, ebn0: None });
            Candidate::new(context, recipe, &budget.child(budget.length()), random, monitor)
                .unwrap()
        });
        let mut standing = Standing::new(number, [Default::default()].into_iter());
        standing.curves[0].rank = 3.0 + 0.2 * number as f64;
        leaderboard.add(MeasuredCandidate { candidate: made.next().unwrap(), standing }).unwrap();
    }
    for expected in [[0, 1], [0, 3]] {
        let best = leaderboard.take_best(2);
        assert_eq!(Vec::from_iter(best.iter().map(|it| it.standing.number)), expected);
        for mut measured in best {
            measured.standing.curves[0].rank += 1.0;
            leaderboard.add(measured).unwrap();
        }
    }
}

fn sampled(sampler: &WordSampler, lifting: &Lifting) -> Vec<Word> {
    let (random, monitor) = (&mut Randomness::new(3, 0), &mut Monitor::silent());
    let mut sample = sampler.start(lifting, Vec::new(), random, monitor).unwrap();
    (0..200).for_each(|_| sampler.extend(lifting, &mut sample, monitor).unwrap());
    sample.words
}

#[test]
fn the_sampler_finds_each_orbit_of_light_words_once() {
    let (_, lifting) = lifting();
    let wanted = DistanceOptions {
        weights: Some(3),
        threads: 1,
        time_limit: Duration::from_secs(600),
        ..Default::default()
    };
    let exact = analysis::distance(&code_of(&lifting), &wanted).unwrap();
    // At 0 dB a broken check weighs 10, so the lightest classes hold only codewords. The easy target
    // keeps heavy words from filling the list.
    let sampler = WordSampler::new(&lifting, 0.0, 1.0).unwrap().unwrap();
    let mut words = sampled(&sampler, &lifting);
    words.sort_by(|one, other| other.fer.total_cmp(&one.fer));
    let classes = words.chunk_by(|one, other| one.fer == other.fer);
    assert_eq!(
        Vec::from_iter(classes.map(|class| 13 * class.len() as u64).take(3)),
        Vec::from_iter(exact.weights.iter().map(|class| class.count).take(3))
    );
}

#[test]
fn the_removal_of_light_words_keeps_a_short_budget() {
    let context = &DesignContext::new(&DesignOptions::new(2400, 1200)).unwrap();
    let (random, monitor) = (&mut Randomness::new(1, 0), &mut Monitor::silent());
    let graph = BaseGraph::start(context.layout.limits(0), 0, random).unwrap();
    let lifting = &mut Lifting::new(&context.layout, &graph, 1, monitor).unwrap().unwrap();
    let sampler = &WordSampler::new(lifting, 1.5, 1e-4).unwrap().unwrap();
    let costs = &mut CycleCosts::new(lifting, context, &[1.0], monitor).unwrap();
    let budget = &Budget::of_steps(40_000_000);
    let removed = monitor.charging(budget, |budget, monitor| {
        remove_light_words(lifting, sampler, costs, 1e-4, budget, random, monitor)
    });
    removed.unwrap();
    assert!((0.9..2.0).contains(&budget.spent()), "{}", budget.spent());
}

#[test]
fn a_cycle_of_columns_with_two_edges_in_the_core_is_a_weak_structure() {
    let (mut graph, _) = lifting();
    assert_eq!((graph.violations(), graph.weak_structures(), graph.core_rows()), (0, 0, 0b111111));
    graph.columns[0] = 0b000101;
    assert_eq!(graph.weak_structures(), 1);
    // With a column of degree 1, the last row leaves the core.
    (graph.columns[0], graph.columns[11]) = (0b100101, 0b100000);
    assert!(graph.core_rows() == 0b011111 && graph.weak_structures() > 0);
}

#[test]
fn the_risk_of_leaves_and_their_chains_matches_simulation() {
    use DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum};
    assert_eq!(LeafRisk::new(&DecoderOptions::default(), 1, 1e-15).unwrap().max_leaves(), u32::MAX);
    for (algorithm, posterior_bits, chain) in [
        (NormalizedMinSum, 6, 0),
        (OffsetMinSum, 6, 0),
        (NormalizedMinSum, 4, 0),
        (NormalizedMinSum, 6, 1),
        (NormalizedMinSum, 6, 3),
        (OffsetMinSum, 6, 2),
    ] {
        // Bit 0 is repeated along 32 branches, so each starts from the strongest message.
        let checks = 32 * (chain + 1);
        let parent = |check: u32| (check + 1).saturating_sub(32);
        let edges = (0..checks).flat_map(|check| [(check, parent(check)), (check, check + 1)]);
        let code = Code::from_edges(checks + 1, checks, &Vec::from_iter(edges)).unwrap();
        let decoder = DecoderOptions {
            algorithm,
            bits: Some(4),
            posterior_bits: Some(posterior_bits),
            llr_step: Some(if algorithm == OffsetMinSum { 0.5 } else { 1.0 }),
            ..Default::default()
        };
        let options = SimulationOptions { decoder, frame_errors: Some(200), ..Default::default() };
        // The mean LLR runs from 1 to 8.
        let ebn0 = [0.25, 0.5, 1.0, 2.0].map(|snr| 10.0 * (snr * f64::from(checks + 1)).log10());
        let points = simulate(&code, &ebn0, &options).unwrap();
        let worst = points.iter().map(|point| point.fer()).fold(0.0, f64::max);
        let risk = LeafRisk::new(&decoder, 32, worst).unwrap();
        let ratio: f64 = risk.0[..=chain as usize].iter().sum();
        assert!((0.9..3.0).contains(&ratio), "{decoder}, {chain}: {ratio} at {worst}");
    }
}

#[test]
fn leaves_and_chains_beyond_the_target_are_counted() {
    let risk = LeafRisk([0.25, 0.375, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0]);
    assert_eq!(risk.excess(&[], &[0b1, 0b10, 0b100, 0b1000, 0b111, 0b110000]), 0);
    assert_eq!(risk.excess(&[], &[0b1, 0b10, 0b100, 0b1000, 0b10000]), 1);
    assert_eq!(risk.excess(&[], &[0b1, 0b11, 0b101]), 0);
    assert_eq!(risk.excess(&[], &[0b1, 0b11, 0b101, 0b1001]), 1);
    assert_eq!(risk.excess(&[], &[0b1, 0b11, 0b110, 0b1100]), 2);
    assert_eq!(risk.excess(&[0b11], &[0b1]), 1);
    assert_eq!(LeafRisk::default().excess(&[], &[0b1, 0b11, 0b110]), 0);
}
