//! `deepworks new-level`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;

use super::{Exit, Refusal, files};
use crate::lang::Language;
use crate::profile::{Home, player_levels};

/// Write a commented level, and a solution to it, into your levels folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deepworks new-level conker")]
pub(super) struct Args {
    #[arg(value_name = "LANG", ignore_case = true)]
    #[arg(value_parser = language_names())]
    language: String,
}

fn language_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()))
}

/// A level whose id is `custom/my-<language>`, and a solution that earns its gold medal.
struct Template {
    level: &'static str,
    solution: &'static str,
}

fn template(language: Language) -> Template {
    match language {
        Language::Armok => Template {
            level: include_str!("templates/armok.ron"),
            solution: include_str!("templates/armok.armok"),
        },
        Language::Bamul => Template {
            level: include_str!("templates/bamul.ron"),
            solution: include_str!("templates/bamul.bamul"),
        },
        Language::Orcish => Template {
            level: include_str!("templates/orcish.ron"),
            solution: include_str!("templates/orcish.orc"),
        },
        Language::Conker => Template {
            level: include_str!("templates/conker.ron"),
            solution: include_str!("templates/conker.ckr"),
        },
    }
}

pub(super) fn run(args: Args) -> Exit {
    let language =
        Language::named(&args.language).ok_or_else(|| Refusal::new("there is no such language"))?;
    let home = Home::locate();
    let template = template(language);
    let template_name = format!("my-{}", language.name());
    let name = free_name(&home, language, &template_name);
    let [level, solution] = paths(&home, language, &name);
    for (path, text) in [(&level, template.level), (&solution, template.solution)] {
        home.write(path, text.replace(&template_name, &name)).map_err(Refusal::new)?;
    }
    let level = level.display();
    let solution = solution.display();
    files::print(format!(
        "Wrote {level}\nand a solution, {solution}\n\
         Edit the level, and try it in the game or with:\n  \
         deepworks verify custom/{name} \"{solution}\"\n"
    ))?;
    Ok(ExitCode::SUCCESS)
}

/// Where the level of this name goes, and its solution.
fn paths(home: &Home, language: Language, name: &str) -> [PathBuf; 2] {
    ["ron", language.extension()].map(|end| home.levels_dir().join(format!("{name}.{end}")))
}

/// `wanted`, or else that with the first number after it that no level has used.
fn free_name(home: &Home, language: Language, wanted: &str) -> String {
    let (levels, _) = player_levels(home);
    // Solutions are filed under the id, so one that a deleted level has left behind is not free.
    let is_free = |name: &String| {
        paths(home, language, name).iter().all(|path| path.symlink_metadata().is_err())
            && levels.iter().all(|level| level.id != format!("custom/{name}"))
            && !home.root().join("solutions/custom").join(name).exists()
    };
    let numbered = (2..).map(|count| format!("{wanted}-{count}"));
    std::iter::once(wanted.to_owned()).chain(numbered).find(is_free).unwrap_or_default()
}
