//! `deepworks verify`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use serde_json::json;

use super::cause::{CauseReport, warn_of_run};
use super::files::{self, Text};
use super::refusal::{illustrate, say};
use super::{Exit, Refusal, cases};
use crate::machine::counted;
use crate::puzzle::{self, CaseId, Failure, FailureKind, Level, Medal, Pass, Progress};

const EXAMPLES: &str = "\
Examples:
  deepworks verify armok/hello-world hello.armok
  deepworks verify my-level.ron try.ckr --json";

/// Check and score a solution
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
    level: String,
    /// The solution. If there are several, name each file after its part
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    /// Also print the turns that each scored case took
    #[arg(long)]
    each_case: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let level = files::level(&args.level)?;
    let (solution, texts) = files::solution(&level, &args.files)?;
    warn_of_run(&level, &texts);
    let verdict = puzzle::verify(&level, &solution, &Progress::default());
    match &verdict {
        Err(failure) if failure.kind == FailureKind::BadLevel => {
            return Err(Refusal::new(format!("{}: {failure}", args.level)));
        }
        _ if args.json => {
            let mut report = verdict_json(&level, &texts, &verdict);
            if args.each_case {
                report["case_turns"] = json!(verdict.as_ref().ok().map(|pass| &pass.cases));
            }
            files::print_json(&report)?;
        }
        Ok(pass) if args.each_case => {
            files::print(list_cases(pass) + &describe_pass(&level, pass))?
        }
        Ok(pass) => files::print(describe_pass(&level, pass))?,
        Err(failure) => explain(&level, &texts, failure)?,
    }
    Ok(if verdict.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn describe_pass(level: &Level, pass: &Pass) -> String {
    let score = pass.score;
    let format = level.turn_format([score.turns]);
    let turns = format.turns(score.turns);
    let workers = counted(score.workers, "worker");
    let medal = Medal::earned(score.turns, level.marks).name();
    let mut report =
        format!("{}: passed in {turns}, size {}, {workers}: {medal}", level.id, score.size);
    if let Some(marks) = level.marks {
        report += &format!(" (par {}", format.mean(marks.par));
        if marks.mithril().is_some() {
            report += &format!(", gold {}", format.mean(marks.gold));
        }
        report += &format!(", best known {})", format.mean(marks.best));
    }
    report += "\n";
    if let Some(charge) = pass.charge {
        report += &format!("  {charge}\n");
    }
    report
}

fn list_cases(pass: &Pass) -> String {
    let line = |(index, &turns)| format!("{}: {}\n", CaseId::Scored(index), counted(turns, "turn"));
    pass.cases.iter().enumerate().map(line).collect()
}

fn verdict_json(
    level: &Arc<Level>,
    texts: &[Text],
    verdict: &Result<Pass, Failure>,
) -> serde_json::Value {
    let pass = verdict.as_ref().ok();
    json!({
        "level": level.id,
        "passed": pass.is_some(),
        "score": pass.map(|pass| score_json(level, pass)),
        "charge": pass.and_then(|pass| pass.charge),
        "medal": pass.map(|pass| Medal::earned(pass.score.turns, level.marks)),
        "failure": verdict.as_ref().err().map(|failure| failure_json(level, texts, failure)),
    })
}

fn score_json(level: &Level, pass: &Pass) -> serde_json::Value {
    json!({
        "turns": pass.score.turns,
        "cases": level.case_count(),
        "size": pass.score.size,
        "workers": pass.score.workers,
    })
}

fn explain(level: &Arc<Level>, texts: &[Text], failure: &Failure) -> Result<(), Refusal> {
    let mut report = format!("{}: failed: {failure}\n", level.id);
    report.extend(CauseReport::find(level, texts, failure).map(|cause| cause.line()));
    if let Some(case) = failure.at.and_then(|(id, _)| level.case(id).ok()) {
        report += &cases::describe(level, &case);
    }
    files::print(report)?;
    if let Some(file) = failure.file(level).map(|file| &texts[file]) {
        say(illustrate(&file.name, &file.text, &failure.diagnostic(level)).trim_end());
    }
    Ok(())
}

fn failure_json(level: &Arc<Level>, texts: &[Text], failure: &Failure) -> serde_json::Value {
    let id = failure.at.map(|(id, _)| id);
    let case = id.and_then(|id| level.case(id).ok());
    let file = failure.file(level).map(|file| &texts[file]);
    let position = file.and_then(|file| failure.diagnostic(level).position(&file.text));
    json!({
        "kind": failure.kind,
        "message": failure.message,
        "cause": CauseReport::find(level, texts, failure),
        "case": match id { Some(CaseId::Scored(index)) => Some(index + 1), _ => None },
        "awkward": match id { Some(CaseId::Awkward(index)) => Some(index + 1), _ => None },
        "fresh": matches!(id, Some(CaseId::Fresh(_))),
        "turn": failure.at.map(|(_, turn)| turn),
        "input": case.as_ref().map(|case| &case.input),
        "expected": case.as_ref().map(|case| &case.expected),
        "seed": case.as_ref().map(|case| case.seed),
        "file": file.map(|file| &file.name),
        "line": position.map(|position| position.line),
        "column": position.map(|position| position.column),
    })
}
