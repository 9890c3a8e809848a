//! A complete program in the manual: a fenced block whose info string is a language, then
//! `key=value` pairs.

use std::collections::BTreeMap;

use crate::game::navigation::Navigate;
use crate::lang::armok::Rules;
use crate::lang::bamul::WORLDS;
use crate::lang::{Flags, Language, Setup, orcish};
use crate::machine::Diagnostic;

pub struct Example {
    pub language: Language,
    source: String,
    /// `input`, `output`, `status`, `rules`, `bits`, `orcs` and `world`.
    details: BTreeMap<String, String>,
}

impl Example {
    pub fn new(info: &str, source: &str) -> Option<Self> {
        let (language, mut rest) = info.split_once(' ').unwrap_or((info, ""));
        let mut details = BTreeMap::new();
        while let Some((key, after)) = rest.split_once('=') {
            let (value, tail) = after
                .strip_prefix('"')
                .map_or(after.split_once(' '), |quoted| quoted.split_once('"'))
                .unwrap_or((after, ""));
            details.insert(key.trim().into(), value.replace("\\n", "\n"));
            rest = tail;
        }
        Some(Self { language: Language::named(language)?, source: source.into(), details })
    }

    fn detail(&self, key: &str) -> &str {
        self.details.get(key).map_or("", String::as_str)
    }

    /// What it reads and prints.
    pub fn summary(&self) -> String {
        let parts = [("Input", "input"), ("Prints", "output")]
            .into_iter()
            .filter(|(_, key)| !self.detail(key).is_empty());
        parts
            .map(|(verb, key)| {
                format!("{verb}: {}", self.detail(key).trim_end().replace('\n', "  "))
            })
            .collect::<Vec<_>>()
            .join("    ")
    }

    fn setup(&self) -> Result<Setup, Diagnostic> {
        if self.detail("orcs") == "tribe" {
            return Ok(Setup::Orcish(orcish::Setup::tribe(Default::default())));
        }
        let flags = Flags {
            rules: (self.detail("rules") == "deep").then_some(Rules::Deep),
            world: WORLDS
                .iter()
                .find(|(name, _)| *name == self.detail("world"))
                .map(|(_, text)| text.to_string()),
            cell_bits: self.detail("bits").parse().ok(),
            seed: None,
        };
        self.language.setup(&flags)
    }

    /// The sandbox, with this in it.
    pub fn place(&self) -> Result<Navigate, Diagnostic> {
        let input = self.detail("input").into();
        Ok(Navigate::Example { setup: self.setup()?, program: self.source.clone(), input })
    }

    #[cfg(test)]
    pub fn assert_true(&self) {
        use crate::machine::{Ports, Status};
        let program = self
            .setup()
            .unwrap()
            .parse(&[&self.source])
            .unwrap_or_else(|error| panic!("{error:?} in\n{}", self.source));
        let mut machine = program.start(0);
        let mut ports = Ports::with_input(self.language.read_input(self.detail("input")).unwrap());
        while !machine.status(&ports).is_over() && machine.turns() < 200_000 {
            machine.run(&mut ports, 1000);
        }
        let status = match machine.status(&ports) {
            Status::Halted => "",
            Status::Deadlock => "deadlock",
            Status::Error => "error",
            Status::Running | Status::Waiting => "turn-limit",
        };
        let mut text = Vec::new();
        ports.output.iter().for_each(|output| self.language.print(output, &mut text));
        assert_eq!(
            (status, &*String::from_utf8_lossy(&text)),
            (self.detail("status"), self.detail("output")),
            "{}",
            self.source
        );
    }
}
