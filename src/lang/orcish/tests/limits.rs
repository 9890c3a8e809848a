//! Every stated limit, and what happens past it.

use super::*;
use crate::lang::orcish::ear::MAX_RUN;

#[test]
fn the_sak_and_bag_hold_64_cells() {
    assert_eq!([crash("0 ' D 3f l"), crash("0 ' D 3f l D")], [None, Some(Crash::SakFull)]);
    assert_eq!([64, 65].map(|cells| crash(&"0 } ".repeat(cells))), [None, Some(Crash::BagFull)]);
}

#[test]
fn the_pak_and_a_think_fill_up() {
    assert_eq!(crash("( 0 , 1 )"), Some(Crash::PakFull));
    assert_eq!(crash(&format!(": go {}", "D ".repeat(0x3000))), Some(Crash::PakFull));
    assert_eq!(crash(&format!("( {}", "D ".repeat(4097))), Some(Crash::ThinkFull));
}

#[test]
fn every_name_for_a_value_can_be_used_at_once() {
    let chaz = || ('!'..='~').filter(|&cha| cha != '\\');
    let names: std::collections::BTreeSet<_> = chaz()
        .flat_map(|cha| [format!("%{cha}"), format!("{cha}%")])
        .filter(|name| DataKind::of(name.as_bytes()) == Some(DataKind::Value))
        .collect();
    assert_eq!(names.len(), 166);
    let numbered = || names.iter().zip(1..);
    let define: String = numbered().map(|(name, n)| format!("{n:x} {name} ")).collect();
    let change: String = numbered().map(|(name, _)| format!("{name} 1+ ' {name} q ")).collect();
    let say: String = numbered().map(|(name, _)| format!("{name} Z ")).collect();
    let said: String = numbered().map(|(_, n)| format!("{:x} ", n + 1)).collect();
    assert_eq!(hear(&format!("{define}{change}{say}")).text(), said);
    assert_eq!(crash(&format!("{define} 100 %")), Some(Crash::BadSpleen(0x100)));
}

#[test]
fn replies_that_nobody_will_see_are_not_made() {
    let mut seen = Run::new(&Setup::default(), "1 ( 0 fff R 1+ D c8 < ) ? D 0 1001 R", "");
    let mut unseen = seen.clone();
    unseen.tribe.set_headless();
    seen.run_for(10_000);
    unseen.run_for(10_000);
    let result = |run: &Run| (run.tribe.turns(), run.tribe.state(), run.tribe.faults().to_vec());
    assert_eq!(result(&unseen), result(&seen));
    // The report has room for 128 of the 199 recitals, and the answer to `?` comes after them.
    assert_eq!(seen.orc().transcript.kept().end - unseen.orc().transcript.kept().end, 72);
}

#[test]
fn nesting_and_runs_are_bounded() {
    assert_eq!([glare(&"( ".repeat(64)), glare(&"( ".repeat(65))], [None, Some(Glare::TooDeep)]);
    let run = hear(&"1".repeat(MAX_RUN * 9));
    assert_eq!((run.tribe.turns(), run.orc().confusion()), (1, 1));
}

#[test]
fn a_line_fills_up() {
    let deaf = setup(r#"(orcs: [(), (name: "Mog")], lines: [("Grub", 1, "Mog", 1)])"#);
    let run = Run::new(&deaf, "1 3 Q ( 1000 Z 1 )", "").finish();
    assert_eq!(run.talk(0).last(), Some(&Talk::Crashed(Crash::LineFull(1))));
    assert_eq!(run.tribe.lines.all()[0][1].unheard.len(), 65_535);
}

#[test]
fn endless_replies_keep_clones_small_and_the_latest_on_show() {
    let mut run = Run::new(&Setup::default(), "( 0 1000 R 1 )", "");
    run.run_for(1000);
    let transcript = &run.orc().transcript;
    assert!(transcript.kept().start > 0 && transcript.kept().len() < 40);
    assert!(transcript.since(0).next_back().unwrap().turn > 990);
    assert_eq!(run.replies().len(), 1 << 20);
    assert!(run.tribe.weight() < 400_000);
    assert!(hear(": sq D * ; : 3 sq 0 !").tribe.weight() < 6000);
}

#[test]
fn only_the_first_faults_are_kept() {
    let run = hear(&". ".repeat(99));
    assert_eq!((run.orc().crashes, run.tribe.faults().len()), (99, 16));
}

#[test]
fn grunts_that_call_grunts_do_not_blow_up_a_report() {
    let doubling = "h s D | ` , ` , ; | ".repeat(60);
    assert!(hear(&format!("h | ; | {doubling} : go ` , ; : ? go")).answer().len() < 2000);
}
