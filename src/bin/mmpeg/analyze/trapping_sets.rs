//! `--trapping-sets`: its flags, and its part of the text and of the JSON.

use crate::terminal::{self, Outcome};
use crate::values;
use mmpeg::Code;
use mmpeg::analysis::{
    self, MAX_ODD_CHECKS, MAX_SET_SIZE, TrappingSet, TrappingSetOptions, TrappingSets,
};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::time::Duration;

#[derive(clap::Args)]
#[group(id = "trapping_set_options")]
pub struct Options {
    /// Count the elementary trapping sets of up to A columns and B odd checks, such as 10,3
    #[arg(long, value_name = "A,B", value_parser = parse_bounds)]
    trapping_sets: Option<(u32, u32)>,
    /// List each trapping set with its columns
    #[arg(long, requires = "trapping_sets")]
    list: bool,
    /// The threads that count trapping sets [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<u32>,
    /// Stop counting trapping sets after this long, as Ctrl-C does, and give the finished sizes
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, requires = "trapping_sets")]
    time_limit: Option<Duration>,
}

fn parse_bounds(text: &str) -> Result<(u32, u32), String> {
    match text.split_once(',').map(|(a, b)| (a.trim().parse(), b.trim().parse())) {
        Some((Ok(a @ 1..=MAX_SET_SIZE), Ok(b @ 0..=MAX_ODD_CHECKS))) => Ok((a, b)),
        _ => Err(format!(
            "give A,B such as 10,3: the most columns, from 1 to {MAX_SET_SIZE}, and the most odd \
             checks, from 0 to {MAX_ODD_CHECKS}"
        )),
    }
}

/// What was asked, and what was found.
pub struct Count {
    options: TrappingSetOptions,
    found: TrappingSets,
}

impl Options {
    /// Counts the sets if that is asked, and warns if the count stops early.
    pub fn count(&self, code: &Code) -> Outcome<Option<Count>> {
        let Some((a, b)) = self.trapping_sets else { return Ok(None) };
        let mut options = TrappingSetOptions::new(a, b);
        options.threads = self.threads.unwrap_or(0);
        options.time_limit = self.time_limit;
        options.list = self.list;
        let bar = terminal::Bar::new("counting trapping sets");
        let found = analysis::trapping_sets_with_progress(code, &options, |at| bar.report(at))?;
        drop(bar);
        if !found.complete {
            let cause = if found.cancelled { "it was interrupted" } else { "its time ran out" };
            terminal::warn(format_args!(
                "the count of trapping sets is partial, as {cause}: it covers sets of up to {} \
                 columns, not {a}",
                found.complete_to_size
            ));
        }
        Ok(Some(Count { options, found }))
    }
}

/// The keys that a count adds to the JSON. They are public, and stay.
#[derive(Serialize)]
pub struct Keys<'a> {
    /// Null unless the count is whole.
    trapping_sets: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trapping_set_list: Option<List<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    partial_trapping_sets: Option<Partial<'a>>,
}

#[derive(Serialize)]
struct Partial<'a> {
    complete_to_size: u32,
    interrupted: bool,
    classes: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<List<'a>>,
}

/// Written one set at a time, as there may be millions.
struct List<'a>(&'a [TrappingSet]);

impl Serialize for List<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|set| {
            json!({"a": set.columns.len(), "b": set.b, "leafless": set.leafless, "columns": set.columns})
        }))
    }
}

impl Count {
    pub fn keys(&self) -> Keys<'_> {
        let TrappingSets { complete, complete_to_size, cancelled, .. } = self.found;
        let classes = Value::from_iter(self.found.classes.iter().map(|class| {
            json!({"a": class.a, "b": class.b, "elementary": class.elementary, "leafless": class.leafless})
        }));
        let list = self.options.list.then_some(List(&self.found.sets));
        if complete {
            return Keys {
                trapping_sets: Some(classes),
                trapping_set_list: list,
                partial_trapping_sets: None,
            };
        }
        let partial = Partial { complete_to_size, interrupted: cancelled, classes, list };
        Keys { trapping_sets: None, trapping_set_list: None, partial_trapping_sets: Some(partial) }
    }

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (a, b) = (self.found.complete_to_size, self.options.max_odd_checks);
        write!(out, "\nTrapping sets of a <= {a} columns and b <= {b} odd checks")?;
        if !self.found.complete {
            write!(out, " (PARTIAL: a <= {} was asked)", self.options.max_size)?;
        }
        if self.found.classes.is_empty() {
            return writeln!(out, ": none");
        }
        writeln!(out, ":\n{:>6}  {:>4}  {:>14}  {:>14}", "a", "b", "elementary", "leafless")?;
        for class in &self.found.classes {
            let (elementary, leafless) = (class.elementary, class.leafless);
            writeln!(out, "{:>6}  {:>4}  {elementary:>14}  {leafless:>14}", class.a, class.b)?;
        }
        if self.options.list {
            writeln!(out, "\n{:>6}  {:>4}  leafless  columns, counted from 0", "a", "b")?;
        }
        self.found.sets.iter().try_for_each(|set| {
            let leafless = if set.leafless { "yes" } else { "no" };
            write!(out, "{:>6}  {:>4}  {leafless:>8} ", set.columns.len(), set.b)?;
            set.columns.iter().try_for_each(|column| write!(out, " {column}"))?;
            writeln!(out)
        })
    }
}
