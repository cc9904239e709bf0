//! The BSC, the BEC and Es/N0, against the exact error rates of tiny codes.

use crate::{REGULAR, decoder, for_frames, load, repetition, single_parity_check};
use mmpeg::Code;
use mmpeg::codec::DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum, SumProduct};
use mmpeg::codec::DecoderOptions;
use mmpeg::ensemble::Channel;
use mmpeg::simulate::{Point, Simulator, simulate};

const FRAMES: u64 = 40_000;

fn measure(code: &Code, channel: Channel, probability: f64, decoder: DecoderOptions) -> Point {
    let mut options = for_frames(FRAMES, decoder);
    options.channel = channel;
    simulate(code, &[probability], &options).unwrap()[0]
}

#[track_caller]
fn assert_near(rate: f64, exact: f64) {
    let deviation = (exact * (1.0 - exact) / FRAMES as f64).sqrt();
    assert!((rate - exact).abs() <= 4.0 * deviation, "{rate} is not {exact}");
}

#[test]
fn repetition_on_the_bsc_is_a_majority_vote_with_fair_ties() {
    let mut min_sum = decoder(NormalizedMinSum, None, 10);
    min_sum.scale = Some(1.0);
    let mut fixed_point = min_sum;
    fixed_point.bits = Some(6);
    for decoder in [decoder(SumProduct, None, 10), min_sum, fixed_point] {
        // At 0.47 the LLR is a quarter of a fixed-point unit.
        for p in [0.0, 0.05, 0.13, 0.47] {
            let fer = |n| measure(&repetition(n), Channel::Bsc, p, decoder).fer();
            // Min-sum leaves both bits of a tie at exactly 0, and each gets its own coin.
            let loses_tie = if decoder.algorithm == SumProduct { 0.5 } else { 0.75 };
            assert_near(fer(2), p * p + 2.0 * p * (1.0 - p) * loses_tie);
            assert_near(fer(3), 3.0 * p * p * (1.0 - p) + p * p * p);
        }
    }
}

#[test]
fn a_bit_that_stays_erased_is_wrong_and_detected() {
    for decoder in [decoder(SumProduct, None, 10), decoder(OffsetMinSum, Some(6), 10)] {
        for p in [0.0f64, 0.3, 1.0] {
            assert_near(measure(&repetition(3), Channel::Bec, p, decoder).fer(), p.powi(3));
            let point = measure(&single_parity_check(4), Channel::Bec, p, decoder);
            let rest_arrives = (1.0 - p).powi(3);
            assert_near(point.fer(), 1.0 - rest_arrives * (1.0 + 3.0 * p));
            assert_near(point.ber(), p * (1.0 - rest_arrives));
            assert_eq!(point.undetected_errors, 0);
        }
    }
}

#[test]
fn esn0_gives_the_counts_of_its_ebn0() {
    let code = load(REGULAR).with_punctured(&Vec::from_iter(0..16)).unwrap();
    let mut options = for_frames(200, DecoderOptions::default());
    let by_ebn0 = simulate(&code, &[3.218487], &options).unwrap()[0];
    options.esn0 = true;
    let by_esn0 = simulate(&code, &[1.0], &options).unwrap()[0];
    assert_eq!((by_esn0.ebn0, by_esn0.esn0, by_esn0.value()), (3.218487, Some(1.0), 1.0));
    assert!(by_esn0.bit_errors > 0 && by_esn0.bit_errors == by_ebn0.bit_errors);
}

#[test]
fn a_point_of_another_channel_is_refused() {
    let (code, mut options) = (repetition(2), for_frames(1, DecoderOptions::default()));
    let gaussian = Simulator::new(&code, &options).unwrap();
    options.channel = Channel::Bec;
    let erasing = Simulator::new(&code, &options).unwrap();
    let (mut loud, mut erased) = ([gaussian.point(0.5).unwrap()], [erasing.point(0.5).unwrap()]);
    assert!(erasing.run(&mut loud).unwrap_err().to_string().contains("bec has no point at 0.5 dB"));
    assert!(gaussian.run(&mut erased).is_err() && erased[0].merge(&loud[0]).is_err());
    assert_eq!(erased[0], erasing.point(0.5).unwrap());
}
