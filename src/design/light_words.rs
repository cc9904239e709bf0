//! Changes a lifting's shifts to remove the light words that cause most errors.

use super::lift::Lifting;
use super::shifts::CycleCosts;
use super::word_sampler::{Word, WordSampler, total_fer};
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::progress::Monitor;
use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// The steps of sampling that a lifting must pass before its FER is believed.
const SAMPLES: u32 = 40;
/// The steps that go to the present lifting after each change that was tried.
const FURTHER_SAMPLES: u32 = 3;
/// The last steps end at this share of the budget. In a long code they could take ten times that.
const MAX_OVERRUN: f64 = 1.3;
/// A change may raise the error rate by about this share at first, and by nothing at the end.
const FIRST_TEMPERATURE: f64 = 0.02;
/// Cycles cause failures that end on no word. If each edge's cost rose by 1, the error rate would
/// grow by about this many times itself, as every cycle is counted at each of its edges.
const FER_PER_CYCLE_COST: f64 = 7.0;
/// Removal stops once light words cause this share of the target error rate.
const NEGLIGIBLE_SHARE: f64 = 0.01;
/// The temperature at which a new shift is drawn from the costs of its cycles.
const SHIFT_TEMPERATURE: f32 = 0.15;

/// Works until the budget is over or the words' FER is negligible. It gives the finished code and the
/// frame error rate that its light words cause, unless no lifting that it met is invertible.
pub(super) fn remove_light_words(
    lifting: &mut Lifting,
    sampler: &WordSampler,
    costs: &mut CycleCosts,
    target_fer: f64,
    budget: &Budget,
    random: &mut Randomness,
    monitor: &mut Monitor,
) -> Result<Option<(Code, f64)>> {
    let mut sample = sampler.start(lifting, Vec::new(), random, monitor)?;
    for _ in (0..SAMPLES).take_while(|&step| step == 0 || !budget.is_over()) {
        sampler.extend(lifting, &mut sample, monitor)?;
    }
    let mut code = lifting.finished(monitor)?;
    loop {
        let fer = total_fer(&sample.words);
        if budget.spent() > 0.9
            || lifting.free == 0
            || (fer < NEGLIGIBLE_SHARE * target_fer && code.is_some())
        {
            break;
        }
        // Words that were missed would otherwise never be removed.
        (0..FURTHER_SAMPLES).try_for_each(|_| sampler.extend(lifting, &mut sample, monitor))?;
        let place = choose_edge(lifting, &sample.words, random);
        let old = lifting.edges[place];
        let (offset, [old_cost, new_cost]) =
            costs.draw_other(&lifting.edges, place, SHIFT_TEMPERATURE, random, monitor)?;
        let cycle_loss =
            FER_PER_CYCLE_COST * f64::from(new_cost - old_cost) / lifting.edges.len() as f64;
        lifting.edges[place].offset = offset;

        // A word without a column of this block stays as it is.
        let is_touched = |word: &Word| word.blocks >> old.column & 1 == 1;
        let kept = memory::collect(sample.words.iter().filter(|word| !is_touched(word)).copied())?;
        let slack = -FIRST_TEMPERATURE * (1.0 - budget.spent()).max(0.0) * random.uniform().ln();
        let allowed = match code {
            Some(_) => fer + (fer + target_fer) * (slack - cycle_loss),
            None => f64::INFINITY,
        };
        let mut new_sample = None;
        if total_fer(&kept) <= allowed {
            let new = new_sample.insert(sampler.start(lifting, kept, random, monitor)?);
            for _ in 0..SAMPLES {
                sampler.extend(lifting, new, monitor)?;
                if total_fer(&new.words) > allowed {
                    new_sample = None;
                    break;
                }
            }
        }
        let new_code = if new_sample.is_some() { lifting.finished(monitor)? } else { None };
        match new_sample.filter(|_| new_code.is_some() || code.is_none()) {
            Some(new_sample) => (sample, code) = (new_sample, new_code),
            None => lifting.edges[place] = old,
        }
    }
    // A lifting is likelier to pass if a word was missed, so the last is sampled for longer.
    for _ in (0..2 * SAMPLES).take_while(|_| budget.spent() < MAX_OVERRUN) {
        sampler.extend(lifting, &mut sample, monitor)?;
    }
    Ok(code.map(|code| (code, total_fer(&sample.words))))
}

/// A free edge of a column of a word, which is drawn by its FER.
fn choose_edge(lifting: &Lifting, words: &[Word], random: &mut Randomness) -> usize {
    let mut left = total_fer(words) * random.uniform();
    let word = words.iter().find(|word| {
        left -= word.fer;
        left <= 0.0
    });
    let blocks = word.map_or(u128::MAX, |word| word.blocks);
    let mut places =
        (0..lifting.free).filter(|&place| blocks >> lifting.edges[place].column & 1 == 1);
    let chosen = random.below(places.clone().count());
    places.nth(chosen).unwrap_or_else(|| random.below(lifting.free))
}
