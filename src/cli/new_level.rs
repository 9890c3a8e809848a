//! `deepworks new-level`.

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
    #[arg(value_parser = PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name())))]
    language: String,
}

/// A level whose id is `custom/my-<language>`, and a solution that earns its gold medal.
fn template(language: Language) -> [&'static str; 2] {
    match language {
        Language::Armok => {
            [include_str!("templates/armok.ron"), include_str!("templates/armok.armok")]
        }
        Language::Bamul => {
            [include_str!("templates/bamul.ron"), include_str!("templates/bamul.bamul")]
        }
        Language::Orcish => {
            [include_str!("templates/orcish.ron"), include_str!("templates/orcish.orc")]
        }
        Language::Conker => {
            [include_str!("templates/conker.ron"), include_str!("templates/conker.ckr")]
        }
    }
}

pub(super) fn run(args: Args) -> Exit {
    let language =
        Language::named(&args.language).ok_or_else(|| Refusal::new("there is no such language"))?;
    let (home, first) = (Home::locate(), format!("my-{}", language.name()));
    let (levels, _) = player_levels(&home);
    let paths = |name: &str| {
        ["ron", language.extension()].map(|end| home.levels_dir().join(format!("{name}.{end}")))
    };
    // Solutions are filed under the id, so one that a deleted level has left behind is not free either.
    let is_free = |name: &String| {
        paths(name).iter().all(|path| path.symlink_metadata().is_err())
            && levels.iter().all(|level| level.id != format!("custom/{name}"))
            && !home.root().join("solutions/custom").join(name).exists()
    };
    let mut names =
        std::iter::once(first.clone()).chain((2..).map(|count| format!("{first}-{count}")));
    let name = names.find(is_free).unwrap_or_default();
    for (path, text) in paths(&name).iter().zip(template(language)) {
        home.write(path, text.replace(&first, &name)).map_err(Refusal::new)?;
    }
    let [level, solution] = paths(&name).map(|path| path.display().to_string());
    let advice = format!(
        "Edit the level, and try it in the game or with:\n  deepworks verify custom/{name} \"{solution}\""
    );
    files::print(format!("Wrote {level}\nand a solution, {solution}\n{advice}\n"))
        .map(|()| ExitCode::SUCCESS)
}
