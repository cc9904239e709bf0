//! `mmpeg construct`: builds one code.

use crate::matrix_output::NewCodeOptions;
use crate::outputs::Planner;
use crate::request::Request;
use crate::summary;
use crate::terminal::{Bar, Outcome};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    outputs: NewCodeOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let params = arguments.request.params(None)?;
    let outputs = arguments.outputs.plan(&mut Planner::new(arguments.request.files()), true)?;
    let (n, m, circulant_size) = params.shape();
    outputs.check_shape(n, m, circulant_size)?;
    let bar = Bar::new("constructing");
    let code = mmpeg::construct_with_progress(&params, |progress| bar.report(progress))?;
    drop(bar);
    outputs.save(&code)?;
    summary::print(&code, &arguments.request)
}
