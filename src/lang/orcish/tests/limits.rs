//! Every stated limit, and what happens past it.

use super::*;
use crate::lang::orcish::ear::MAX_RUN;

#[test]
fn the_sak_and_bag_hold_64_cells() {
    assert_eq!([crash("0 ' D 3f l"), crash("0 ' D 3f l D")], [None, Some(Crash::SakFull)]);
    assert_eq!([64, 65].map(|cells| crash(&"0 } ".repeat(cells))), [None, Some(Crash::BagFull)]);
}

#[test]
fn the_pak_a_think_and_the_spleen_fill_up() {
    assert_eq!(crash("( 0 , 1 )"), Some(Crash::PakFull));
    assert_eq!(crash(&format!(": go {}", "D ".repeat(0x3000))), Some(Crash::PakFull));
    assert_eq!(crash(&format!("( {}", "D ".repeat(4097))), Some(Crash::ThinkFull));
    let names = ('g'..='z').chain('A'..='Z').chain("*+-./:;<=>?@[]^_{|}~".chars());
    let values: String = names.map(|cha| format!("1 %{cha} 1 {cha}% ")).collect();
    assert_eq!(crash(&values), Some(Crash::SpleenFull));
}

#[test]
fn nesting_and_runs_are_bounded() {
    assert_eq!([glare(&"( ".repeat(64)), glare(&"( ".repeat(65))], [None, Some(Glare::TooDeep)]);
    let camp = hear(&"1".repeat(MAX_RUN * 9));
    assert_eq!((camp.tribe.turns(), camp.orc().confusion()), (1, 1));
}

#[test]
fn a_line_fills_up() {
    let deaf = setup(r#"(orcs: [(), (name: "Mog")], lines: [("Grub", 1, "Mog", 1)])"#);
    let camp = Camp::new(&deaf, "1 3 Q ( 1000 Z 1 )", "").finish();
    assert_eq!(camp.talk(0).last(), Some(&Talk::Crashed(Crash::LineFull(1))));
    assert_eq!(camp.tribe.lines.0[0][1].unheard.len(), 65_535);
}

#[test]
fn endless_replies_keep_clones_small_and_the_latest_on_show() {
    let mut camp = Camp::new(&Setup::default(), "( 0 1000 R 1 )", "");
    camp.run_for(1000);
    let transcript = &camp.orc().transcript;
    assert!(transcript.kept().start > 0 && transcript.kept().len() < 40);
    assert!(transcript.since(0).next_back().unwrap().turn > 990);
    assert_eq!(camp.replies().len(), 1 << 20);
    assert!(camp.tribe.weight() < 400_000);
    assert!(hear(": sq D * ; : 3 sq 0 !").tribe.weight() < 6000);
}

#[test]
fn only_the_first_faults_are_kept() {
    let camp = hear(&". ".repeat(99));
    assert_eq!((camp.orc().crashes, camp.tribe.faults().len()), (99, 16));
}

#[test]
fn grunts_that_call_grunts_do_not_blow_up_a_report() {
    let doubling = "h s D | ` , ` , ; | ".repeat(60);
    assert!(hear(&format!("h | ; | {doubling} : go ` , ; : ? go")).answer().len() < 2000);
}
