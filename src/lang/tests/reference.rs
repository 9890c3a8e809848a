//! The quick reference, and completion.

use crate::lang::Language::{self, Armok, Bamul, Conker, Orcish};
use crate::lang::bamul::Action;
use crate::machine::counted;

fn names(language: Language, source: &str) -> String {
    let uses = language.instructions_in(source);
    uses.iter().map(|(_, instruction)| instruction.name).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_entry_is_short_unique_and_leads_to_a_heading_of_the_manual() {
    for &language in Language::ALL {
        let path = format!("{}/docs/{}.md", env!("CARGO_MANIFEST_DIR"), language.name());
        let page = std::fs::read_to_string(path).unwrap().to_lowercase().replace(' ', "-");
        let all = language.instructions();
        for entry in all {
            assert!(page.contains(&format!("#-{}\n", entry.heading)), "{entry:?}");
            assert!(entry.effect.len() < 60, "{entry:?}");
            assert_eq!(all.iter().filter(|other| other.name == entry.name).count(), 1);
        }
    }
}

#[test]
fn a_robots_costs_are_those_of_its_actions() {
    for action in Action::ALL {
        let entry = Bamul.instruction_at(&action.letter().to_string(), 0).unwrap();
        assert_eq!(entry.cost, counted(action.cycles(), "cycle"));
    }
}

#[test]
fn the_instructions_of_a_text_are_found() {
    assert_eq!(names(Armok, "+(>M)*2 x # d"), "+ ( )*N > m ( )*N *N");
    assert_eq!(names(Bamul, ":n =IJ -X-1 x Gn # D"), ": = I J - X G");
    assert_eq!(names(Orcish, "5 k# : sq D* ; : 1+ \\ s \\"), "numba k# : ; : numba + \\");
    assert_eq!(names(Conker, "task A\n x <- $in # if\n x[0] -> A"), "task <- $in [ ] [ ] ->");
    assert_eq!(Armok.instruction_at("```\n+\u{200b}m\n```", 8).unwrap().name, "m");
}

#[test]
fn names_in_the_text_are_offered_for_completion() {
    let conker = Conker.completions("task Adder\n total = total + 1 # note");
    for (word, is_offered) in [("Adder", true), ("total", true), ("$out", true), ("note", false)] {
        assert_eq!(
            conker.iter().filter(|offered| *offered == word).count(),
            usize::from(is_offered)
        );
    }
    assert_eq!(Orcish.completions(": sq D * ; : 0 n! n! zz : ab"), ["n!", "sq"]);
    assert!(Armok.completions("+mw").is_empty());
}
