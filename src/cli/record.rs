//! `deepworks record`.

use std::path::PathBuf;

use super::{Exit, Refusal};

/// Render a run to a looping GIF, or one turn to a PNG. It needs no display
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  deepworks record armok/hello-world hello.armok -o hello.gif\n  \
                        deepworks record armok/hello-world hello.armok --turn 60 -o hello.png"
)]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
    level: String,
    /// The solution. If there are several, name each file after its part
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// The .gif or .png to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// For a PNG: the turn to show [default: the last]
    #[arg(long, value_name = "N")]
    turn: Option<u64>,
    /// The scored case to run
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    case: u32,
    /// A second solution, to race beside the first
    #[arg(long, value_name = "FILE", num_args = 1..)]
    against: Vec<PathBuf>,
}

#[cfg(feature = "game")]
pub(super) fn run(args: Args) -> Exit {
    use super::files;
    use super::refusal::say;
    use crate::game::{Recording, Runner};

    let level = files::level(&args.level)?;
    let (solution, _) = files::solution(&level, &args.files)?;
    let case = args.case as usize - 1;
    let recording = if args.against.is_empty() {
        Recording::of(&level, &solution, case)
    } else {
        let (rival, _) = files::solution(&level, &args.against)?;
        let first = Runner { name: name_in_a_race(&args.files), solution };
        let second = Runner { name: name_in_a_race(&args.against), solution: rival };
        Recording::of_race(&level, [&first, &second], case)
    };
    let recording = recording.map_err(Refusal::new)?;
    let name = args.output.display();
    let folder = args.output.parent().filter(|folder| !folder.as_os_str().is_empty());
    if folder.is_some_and(|folder| !folder.is_dir()) {
        return Err(Refusal::new(format!("the folder for {name} does not exist")));
    }
    let extension = args.output.extension().unwrap_or_default().to_ascii_lowercase();
    let bytes = match (extension.to_str(), args.turn) {
        (Some("png"), turn) => {
            say("drawing 1 frame");
            recording.png(turn)
        }
        (Some("gif"), None) => gif_with_progress(recording),
        (_, Some(_)) => {
            return Err(Refusal::new(format!(
                "--turn makes one frame, so {name} must end in .png"
            )));
        }
        (_, None) => return Err(Refusal::new(format!("{name} must end in .gif or .png"))),
    };
    let bytes = bytes.map_err(Refusal::new)?;
    std::fs::write(&args.output, &bytes)
        .map_err(|error| Refusal::new(format!("{name} cannot be written: {error}")))?;
    say(format!("wrote {name}, {} KB", bytes.len().div_ceil(1000)));
    Ok(std::process::ExitCode::SUCCESS)
}

/// The stem of a lone file. Several are named after their parts, so it is that of their folder.
#[cfg(feature = "game")]
fn name_in_a_race(files: &[PathBuf]) -> String {
    let name = match files {
        [file] => file.file_stem(),
        _ => files.first().and_then(|file| file.parent()?.file_name()),
    };
    name.unwrap_or_default().to_string_lossy().into_owned()
}

/// Tells of its progress on standard error: each percent at a terminal, and each quarter in a log.
#[cfg(feature = "game")]
fn gif_with_progress(
    recording: crate::game::Recording,
) -> Result<Vec<u8>, crate::game::RecordError> {
    use std::io::{IsTerminal, Write, stderr};

    use bevy::tasks::{block_on, poll_once};

    let progress = crate::game::RecordingProgress::default();
    let (step, ending) = if stderr().is_terminal() { (1, '\r') } else { (25, '\n') };
    let mut drawing = std::pin::pin!(recording.gif(&progress));
    let mut shown = None;
    loop {
        let percent = (progress.share() * 100.0) as u32 / step * step;
        if shown.replace(percent) != Some(percent) {
            _ = write!(stderr(), "drawing {percent:>3}%{ending}");
        }
        if let Some(gif) = block_on(poll_once(&mut drawing)) {
            return gif;
        }
    }
}

#[cfg(not(feature = "game"))]
pub(super) fn run(_: Args) -> Exit {
    Err(Refusal::new("this build cannot draw: it was made without the `game` feature"))
}
