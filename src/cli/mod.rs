//! The command line: one file per subcommand.

mod board;
mod cases;
mod cause;
mod drive;
mod expand;
mod export;
mod files;
mod hosted;
mod import;
mod interrupt;
mod levels;
mod new_level;
mod play;
mod record;
mod refusal;
#[cfg(feature = "server")]
mod removal;
mod repl;
mod run;
mod scoring;
#[cfg(feature = "server")]
mod serve;
mod stdout;
mod submit;
mod verify;
mod watchdog;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use refusal::Refusal;

const EXAMPLES: &str = "\
Examples:
  deepworks                                      open the game
  deepworks play armok/hello-world hello.armok   edit in your own editor, watch in the game
  deepworks run cat.armok --input Hello          run a program with no window
  deepworks verify armok/hello-world hello.armok check and score a solution

Exit status: 0 if it halted or passed, 1 if it ran and did not, 2 if the input cannot be used.
Set DEEPWORKS_HOME to keep solutions and scores somewhere else.";

/// A programming puzzle game: four odd little languages work one mountain. With no command, opens
/// the game.
#[derive(Parser)]
#[command(name = "deepworks", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Play(play::Args),
    Run(run::Args),
    Verify(verify::Args),
    Levels(levels::Args),
    Cases(cases::Args),
    Repl(repl::Args),
    Expand(expand::Args),
    Record(record::Args),
    NewLevel(new_level::Args),
    Export(export::Args),
    Import(import::Args),
    Submit(submit::Args),
    Board(board::Args),
    #[cfg(feature = "server")]
    Serve(serve::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  deepworks completions bash > ~/.local/share/bash-completion/completions/deepworks"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// What a command comes to: its exit status, or why its input cannot be used.
type Exit = Result<ExitCode, Refusal>;

/// Runs the command given by the process's arguments, and returns its exit status.
pub fn main() -> ExitCode {
    let exit = match Cli::parse().command {
        None => play::run(None),
        Some(Command::Play(args)) => play::run(Some(args)),
        Some(Command::Record(args)) => record::run(args),
        Some(Command::Run(args)) => run::run(args),
        Some(Command::Verify(args)) => verify::run(args),
        Some(Command::Levels(args)) => levels::run(args),
        Some(Command::Cases(args)) => cases::run(args),
        Some(Command::Repl(args)) => repl::run(args),
        Some(Command::Expand(args)) => expand::run(args),
        Some(Command::NewLevel(args)) => new_level::run(args),
        Some(Command::Export(args)) => export::run(args),
        Some(Command::Import(args)) => import::run(args),
        Some(Command::Submit(args)) => submit::run(args),
        Some(Command::Board(args)) => board::run(args),
        #[cfg(feature = "server")]
        Some(Command::Serve(args)) => serve::run(args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "deepworks", &mut script);
            files::print(script).map(|()| ExitCode::SUCCESS)
        }
    };
    exit.unwrap_or_else(Refusal::report)
}
