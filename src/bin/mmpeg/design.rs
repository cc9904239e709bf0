//! `mmpeg design`.

use crate::terminal::Outcome;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Outcome {
    mmpeg::design::experiment::run(); Ok(())
}
