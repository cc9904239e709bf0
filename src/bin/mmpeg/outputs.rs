//! The one planner of what a command writes. Before any work it refuses outputs that collide with
//! an input or each other, or cannot be written. Afterwards it keeps what they would destroy.

use crate::shard::ShardOption;
use crate::terminal::{self, Outcome};
use crate::{signals, spelling};
use mmpeg::format::atomic;
use std::cell::RefCell;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The name of standard input and output.
pub const STANDARD_STREAM: &str = "-";

/// What an output holds, which decides what it may replace and whether it can share a stream.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// It may replace an input, which is then kept beside it.
    Matrix,
    /// JSON or CSV. A file that it replaces may be days of work, so that is kept beside it.
    Results,
    /// A trace, a plot or a table, which is quickly made again.
    Other,
}

/// Collects a command's outputs.
#[derive(Default)]
pub struct Planner<'a> {
    inputs: Vec<PathBuf>,
    shard: Option<&'a ShardOption>,
    /// The flag of each file, and the name that it has after all links.
    files: Vec<(&'static str, PathBuf)>,
    printed: Vec<(&'static str, Content)>,
    has_unprinted: bool,
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// `/dev/stdout` cannot be opened again when it is a socket, and Windows lacks it.
pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new(STANDARD_STREAM) || path == Path::new("/dev/stdout")
}

impl<'a> Planner<'a> {
    /// For a command that reads these files.
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let inputs = inputs.into_iter().filter_map(|path| match path.as_ref() {
            path if path == Path::new(STANDARD_STREAM) => fs::canonicalize("/dev/stdin").ok(),
            path => fs::canonicalize(path).ok(),
        });
        Self { inputs: inputs.collect(), ..Self::default() }
    }

    /// Gives every file this shard's name.
    pub fn for_shard(self, shard: &'a ShardOption) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Plans an output on standard output.
    pub fn print(&mut self, flag: &'static str, content: Content) -> Outcome<Output> {
        let clash =
            self.printed.iter().find(|other| [other.1, content].contains(&Content::Results));
        if let Some((other, _)) = clash {
            return Err(format!(
                "{other} and {flag} cannot share standard output; give one a file"
            )
            .into());
        }
        self.printed.push((flag, content));
        terminal::set_prints_everything(!self.has_unprinted);
        Ok(Output { path: None, target: None, old: RefCell::new(Old::Unwanted) })
    }

    /// Plans the output that `flag` sends to `path`.
    pub fn add(&mut self, flag: &'static str, path: &Path, content: Content) -> Outcome<Output> {
        if is_standard_output(path) {
            return self.print(flag, content);
        }
        let path = self.shard.map_or_else(|| Ok(path.into()), |shard| shard.file_name(path))?;
        let (target, mut old) = (atomic::check(&path)?, Old::Unwanted);
        if let Some(target) = &target {
            if let Some((other, _)) = self.files.iter().find(|other| other.1 == *target) {
                return Err(
                    format!("{other} and {flag} name the same file, {}", path.display()).into()
                );
            }
            let is_input = self.inputs.contains(target);
            if is_input && content != Content::Matrix {
                return Err(format!(
                    "{flag}: {} is an input; write to another file",
                    path.display()
                )
                .into());
            }
            if let (Some(shard), Content::Results) = (self.shard, content) {
                shard.check_replaces_own(&path)?;
            }
            if is_input || content == Content::Results {
                old = Old::Wanted;
            }
            self.files.push((flag, target.clone()));
            signals::guard_output(target.clone());
        }
        self.has_unprinted = true;
        terminal::set_prints_everything(false);
        Ok(Output { path: Some(path), target, old: RefCell::new(old) })
    }

    /// As [`Self::add`], for a flag that may be absent.
    pub fn add_if_given(
        &mut self,
        flag: &'static str,
        path: Option<&Path>,
        content: Content,
    ) -> Outcome<Option<Output>> {
        path.map(|path| self.add(flag, path, content)).transpose()
    }
}

/// What becomes of the file that an output replaces.
enum Old {
    Unwanted,
    Wanted,
    KeptAs(PathBuf),
}

/// A place that has been checked.
pub struct Output {
    /// `None` is standard output.
    path: Option<PathBuf>,
    /// The regular file behind `path`, unless that is a stream.
    target: Option<PathBuf>,
    old: RefCell<Old>,
}

impl Output {
    /// The name as given, unless it is standard output.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Whether it can be written more than once, which a pipe cannot.
    pub fn takes_checkpoints(&self) -> bool {
        self.target.is_some()
    }

    /// The new content will hold all of the old, so that need not be kept.
    pub fn extends_old_content(&self) {
        self.old.replace(Old::Unwanted);
    }

    /// Replaces the file whole, or leaves it as it was.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
        match &self.path {
            None => terminal::print_with(content),
            Some(_) => self.replace_with(|path| atomic::write(path, |file| content(file))),
        }
    }

    /// As [`Self::write`], through a function that replaces a path.
    pub fn replace_with<T>(&self, replace: impl FnOnce(&Path) -> mmpeg::Result<T>) -> Outcome<T> {
        let path = self.path().ok_or("standard output cannot be replaced")?;
        let Some(target) = &self.target else { return Ok(replace(path)?) };
        let mut old = self.old.borrow_mut();
        let is_first = matches!(*old, Old::Wanted);
        if is_first {
            let failure = |error| format!("cannot keep the old {}: {error}", path.display());
            *old = keep_beside(target).map_err(failure)?.map_or(Old::Unwanted, Old::KeptAs);
        }
        let outcome = replace(path);
        if let Old::KeptAs(copy) = &*old {
            let (name, copy_name) =
                (path.display(), copy.file_name().unwrap_or_default().display());
            let is_needless = have_same_content(target, copy) && fs::remove_file(copy).is_ok();
            match (is_first, is_needless) {
                (true, false) => terminal::warn(format_args!(
                    "{name} is replaced; the old file is kept beside it as {copy_name}"
                )),
                (false, true) => terminal::note(format_args!(
                    "{name} came out as it was, so {copy_name} is removed"
                )),
                _ => {}
            }
            if is_needless {
                *old = Old::Wanted;
            }
        }
        Ok(outcome?)
    }

    /// After a failure to write a result of long work, tries the output's folder, the current one
    /// and the temporary one, with each extension, and says where the result went.
    pub fn or_rescue(
        &self,
        outcome: Outcome,
        extensions: &[&str],
        write: impl Fn(&Path) -> mmpeg::Result<()>,
    ) -> Outcome {
        let Err(error) = outcome else { return Ok(()) };
        let own_folder = self.target.as_deref().and_then(Path::parent).map(PathBuf::from);
        let folders = own_folder.into_iter().chain([PathBuf::from("."), std::env::temp_dir()]);
        let mut names = folders.flat_map(|folder| {
            extensions.iter().filter_map(move |extension| {
                free_name(|number| {
                    folder
                        .join(format!("mmpeg-rescued-{}-{number}.{extension}", std::process::id()))
                })
            })
        });
        let rescued = names.find(|name| {
            signals::guard_output(name.clone());
            write(name).is_ok()
        });
        let Some(rescued) = rescued else { return Err(error) };
        Err(format!(
            "{}; the result is saved as {}",
            spelling::describe(&*error),
            rescued.display()
        )
        .into())
    }

    /// As [`Self::write`], with a rescue.
    pub fn save(
        &self,
        extension: &str,
        content: impl Fn(&mut dyn Write) -> io::Result<()>,
    ) -> Outcome {
        let rescue = |path: &Path| atomic::write(path, |file| content(file));
        self.or_rescue(self.write(&content), &[extension], rescue)
    }
}

/// Runs on past a failure, so that one output does not cost the others, and reports every one.
pub fn all(outcomes: impl IntoIterator<Item = Outcome>) -> Outcome {
    let failures = outcomes.into_iter().filter_map(Result::err);
    let messages = Vec::from_iter(failures.map(|error| spelling::describe(&*error)));
    if messages.is_empty() { Ok(()) } else { Err(messages.join("; and ").into()) }
}

fn free_name(name: impl Fn(u32) -> PathBuf) -> Option<PathBuf> {
    (1..=100_000).map(name).find(|path| fs::symlink_metadata(path).is_err())
}

/// Gives a file a second name, `NAME.old1` or the next that is free, unless it is absent or empty.
/// The suffix keeps it out of a pattern such as `part-*.json`.
fn keep_beside(target: &Path) -> io::Result<Option<PathBuf>> {
    if fs::metadata(target).map_or(0, |found| found.len()) == 0 {
        return Ok(None);
    }
    let copy = free_name(|number| {
        let mut name = target.as_os_str().to_owned();
        name.push(format!(".old{number}"));
        name.into()
    });
    let copy = copy.ok_or(io::ErrorKind::AlreadyExists)?;
    fs::hard_link(target, &copy).or_else(|_| fs::copy(target, &copy).map(drop))?;
    Ok(Some(copy))
}

fn have_same_content(one: &Path, other: &Path) -> bool {
    let size = |path| fs::metadata(path).map(|found| found.len()).ok();
    size(one) == size(other)
        && fs::read(one).is_ok_and(|bytes| fs::read(other).is_ok_and(|others| bytes == others))
}
