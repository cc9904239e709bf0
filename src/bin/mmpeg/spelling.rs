//! Spells the parameters in the library's messages as flags.

use std::sync::OnceLock;

/// The library's names that are not a flag with underscores for dashes.
const ALIASES: [(&str, &str); 2] = [("max_cycle_length", "max_cycle"), ("ebn0s", "ebn0")];

static PROGRAM: OnceLock<fn() -> clap::Command> = OnceLock::new();

/// Says where the flags can be listed, if a message needs them.
pub fn learn(program: fn() -> clap::Command) {
    PROGRAM.get_or_init(|| program);
}

fn flag(parameter: &str) -> Option<String> {
    let alias = ALIASES.iter().find(|alias| alias.0 == parameter);
    let name = alias.map_or(parameter, |alias| alias.1).replace('_', "-");
    let program = PROGRAM.get()?();
    let mut arguments = program.get_subcommands().flat_map(clap::Command::get_arguments);
    arguments.find_map(|argument| match (argument.get_long(), argument.get_short()) {
        (Some(long), _) => (long == name).then(|| format!("--{long}")),
        (None, short) => (short?.to_string() == name).then(|| format!("-{name}")),
    })
}

/// A message with each `` `parameter` `` as its flag.
pub fn with_flags(message: &str) -> String {
    let (mut spelt, mut rest) = (String::new(), message);
    while let Some((before, after)) = rest.split_once('`') {
        spelt += before;
        let named = after.split_once('`').and_then(|(name, tail)| Some((flag(name)?, tail)));
        let (word, tail) = named.unwrap_or(("`".into(), after));
        spelt += &word;
        rest = tail;
    }
    spelt + rest
}

/// An error, led by the flag at fault where the library names one.
pub fn describe(error: &(dyn std::error::Error + 'static)) -> String {
    use mmpeg::Error::{InvalidParameter, TooLarge, Unsatisfied};
    with_flags(&match error.downcast_ref() {
        Some(InvalidParameter { parameter, reason, .. } | TooLarge { parameter, reason, .. }) => {
            format!("{}: {reason}", flag(parameter).as_deref().unwrap_or(parameter))
        }
        Some(Unsatisfied { reason, .. }) => {
            let led = reason.split_once(": ").and_then(|(name, rest)| Some((flag(name)?, rest)));
            led.map_or_else(|| reason.clone(), |(flag, rest)| format!("{flag}: {rest}"))
        }
        _ => error.to_string(),
    })
}
