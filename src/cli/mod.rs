//! The command line.

mod check;
mod escape;
mod inputs;
mod page;
mod passed_over;
mod tag;
mod timeline;
#[cfg(feature = "train")]
mod train;

use std::io::{BufWriter, ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::LazyLock;

use anyhow::Result;
use clap::{Args, CommandFactory, Parser, Subcommand};
use jiff::civil::Date;

use crate::catalogue::CustomModel;
use crate::language::Language;
use crate::project::open_model;

/// Finds, explains and checks the dates and names in prose.
#[derive(Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because some clients pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print the dates and names in drafts
    Tag(tag::TagCommand),
    /// Review drafts. Exits with 1 if there are warnings or errors, and 2 if it could not run
    Check(check::CheckCommand),
    /// List dates in calendar order, with their sentences and names
    Timeline(timeline::TimelineCommand),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Train a model
    #[cfg(feature = "train")]
    Train(train::TrainCommand),
    /// Score the models on labelled corpora
    #[cfg(feature = "train")]
    Eval(train::EvalCommand),
    /// Describe labelled corpora, as the TOMN and UGTO paper does
    #[cfg(feature = "train")]
    Stats(train::StatsCommand),
    /// Print corpora of names as JSON Lines, brought to Dateline's conventions
    #[cfg(feature = "train")]
    Harmonise(train::HarmoniseCommand),
    /// Print how a model was trained, and its rules if it has any
    #[cfg(feature = "train")]
    Inspect(train::InspectCommand),
}

#[derive(Args)]
struct SharedFlags {
    /// The language of the text [default: the front matter's, the settings', or the one detected]
    #[arg(long, value_name = "en|es|it")]
    language: Option<Language>,
    /// The date that "today" means, whatever the text says
    #[arg(long, value_name = "YYYY-MM-DD")]
    reference_date: Option<Date>,
    /// Use this model in place of the built-in one for its task and language
    #[arg(long, value_name = "MODEL")]
    model: Vec<PathBuf>,
}

impl SharedFlags {
    fn models(&self) -> Result<Vec<CustomModel>> {
        self.model.iter().map(|path| open_model(path)).collect()
    }
}

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Clean = 0,
    Findings = 1,
    Failed = 2,
}

fn report(error: &anyhow::Error) -> Outcome {
    notify(&format!("{error:#}"));
    Outcome::Failed
}

fn notify(message: &str) {
    // With nowhere to report to, the status still tells.
    let _ = writeln!(std::io::stderr(), "dateline: {}", escape::terminal(message));
}

/// A reader such as `head` has all that it wants.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<std::io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}

/// Whether standard output should be coloured, by the usual terminal conventions.
fn wants_colour() -> bool {
    static ANSWER: LazyLock<bool> =
        LazyLock::new(|| anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never);
    *ANSWER
}

fn completions(shell: clap_complete::Shell, out: &mut impl Write) -> Result<Outcome> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "dateline", &mut script);
    out.write_all(&script)?;
    Ok(Outcome::Clean)
}

/// Runs the `dateline` command with the process's arguments.
pub fn run() -> ExitCode {
    let mut out = BufWriter::new(std::io::stdout());
    let outcome = match Cli::parse().command {
        Command::Lsp { .. } => return crate::lsp::serve(),
        Command::Tag(command) => command.run(&mut out),
        Command::Check(command) => command.run(&mut out),
        Command::Timeline(command) => command.run(&mut out),
        Command::Completions { shell } => completions(shell, &mut out),
        #[cfg(feature = "train")]
        Command::Train(command) => command.run(),
        #[cfg(feature = "train")]
        Command::Eval(command) => command.run(&mut out),
        #[cfg(feature = "train")]
        Command::Stats(command) => command.run(&mut out),
        #[cfg(feature = "train")]
        Command::Harmonise(command) => command.run(&mut out),
        #[cfg(feature = "train")]
        Command::Inspect(command) => command.run(&mut out),
    };
    let outcome = outcome
        .and_then(|outcome| Ok(out.flush().map(|()| outcome)?))
        .unwrap_or_else(|error| if is_closed_pipe(&error) { Outcome::Clean } else { report(&error) });
    ExitCode::from(outcome as u8)
}
