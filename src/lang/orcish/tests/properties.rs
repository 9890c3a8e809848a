//! What must hold of any text at all.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::machine::{Record, Unwatched};

const NAMES: [&str; 4] = ["ga", "fu", "+-", "Zx"];
/// Phrases whose effect does not depend on where anything stands in the pak.
const PORTABLE: &str = "D|D|s|o|.|r|+|-|*|/|~|=|<|>|<>|<=|>=|<<|>>|A|O|N|^|I|Z|S|w|} D { +|;|i|i|E|t|t|(|1- D )|0 )|\
                        D 3 < i|D 8000 >= i|2 > i|D 1 -|7 = )|3 A @|3 A !|10 %|10 Q|0 2 C|k#|%v|' %v q|v! @|v! !|\
                        ' D x|' I 2 l|` ' + ` ,|` 5 ` ,|\\ noise \\|zz";
/// Phrases that see or forge addresses.
const WILD: &str = "{|}|@|!|x|l|h|,|' ga|' fu|' k#|)|` h ` ,|{ 1+ }";

fn numba() -> impl Strategy<Value = String> {
    let edges = select(&[0x7fff, 0x8000, 0xffff, 0x7fff_ffff, 0x8000_0000, u32::MAX][..]);
    prop_oneof![4 => 0..5_u32, 1 => edges, 1 => any::<u32>()].prop_map(|cell| format!("{cell:x}"))
}

fn phrases(list: String, most: usize) -> impl Strategy<Value = String> {
    let call = (select(&NAMES[..]), select(&["{}", "{}", "' {} x", "' {} 2 l"][..]));
    let phrase = prop_oneof![
        8 => select(list.split('|').map(String::from).collect::<Vec<_>>()),
        3 => numba(),
        1 => call.prop_map(|(name, form)| form.replace("{}", name)),
    ];
    vec(phrase, 0..most).prop_map(|phrases| phrases.join(" "))
}

fn width() -> impl Strategy<Value = Width> {
    select(&[Width::Bits16, Width::Bits32][..])
}

/// Teaches every one of [`NAMES`]. With `grunts`, each also calls a grunt that calls another, and
/// itself.
fn lesson(list: String, grunts: bool) -> impl Strategy<Value = String> {
    let body = move || phrases(list.clone(), 12);
    vec((body(), body(), body(), any::<bool>()), NAMES.len()).prop_map(move |bodies| {
        let define = |(index, (first, second, third, nested)): (usize, &(String, String, String, bool))| {
            // A tick of a werd not yet taught would be glared at, and leave its `x` to run any
            // numba as an address.
            let known = |text: &str, count: usize, instead| {
                NAMES[count..].iter().fold(text.to_string(), |text, later| text.replace(later, instead))
            };
            let name = NAMES[index];
let first = known(first, index + 1, name); let second = known(second, index + 1, name);
            if grunts && *nested {
                let third = known(third, index, "D");
                format!("h | {third} ; | h | 1+ ` s ` , D 3 A i ` D ` , t ; | : {name} {first} ` , {second} ; : ")
            } else {
                format!(": {name} {first} {second} ; : ")
            }
        };
        format!("7 k# 8 %v 9 v! {}", bodies.iter().enumerate().map(define).collect::<String>())
    })
}

fn ask(teacher: &Run, name: &str) -> String {
    let mut run = teacher.clone();
    run.tribe.tell(0, &format!("? {name}"));
    let answer = run.finish().answer();
    answer.strip_prefix("\\ ").and_then(|rest| rest.strip_suffix(" \\ \n")).unwrap().into()
}

/// All that can be seen of a werd from outside.
fn behaviour(run: &Run, cells: &str, name: &str) -> impl PartialEq + std::fmt::Debug + use<> {
    let before = run.tribe.turns();
    let mut run = run.clone();
    run.tribe.interrupt(0);
    run.tribe.tell(0, &format!("{cells} {name}"));
    let orc = run.run_for(600).orc().clone();
    let memz: Vec<_> = [0, 1, 2, 3, VARIABLES.start].map(|address| orc.memz.get(address)).into();
    // An endless werd may be stopped with an XT in hand, which differs from pak to pak.
    let sak = run.status().is_over().then(|| orc.sak.to_vec());
    let spleen = [0x10, VALUES.start as usize].map(|address| orc.spleen[address]);
    (run.tribe.turns() - before, run.text(), run.ports.taken, sak, orc.crashes, memz, spleen)
}

/// A fresh Orc hears `first`, then what `?` says of each werd, and must behave as his teacher does.
fn assert_report_teaches(bits: Width, lesson: &str, first: &str, saks: &[Vec<String>]) {
    let teach = |text: &str| Run::new(&Setup::lone(bits), text, "some input").finish();
    let teacher = teach(lesson);
    let reports: Vec<_> =
        ["k#", "%v", "v!"].iter().chain(&NAMES).map(|name| ask(&teacher, name)).collect();
    let pupil = teach(&format!("{first} {}", reports.join(" ")));
    assert!(pupil.talk(0).iter().all(|talk| talk.explanation().is_none()), "{reports:?}");
    assert!(pupil.orc().sak.is_empty(), "{reports:?}");
    for (name, report) in NAMES.iter().zip(&reports[3..]) {
        assert_eq!(ask(&pupil, name), *report);
        for cells in saks.iter().map(|cells| cells.join(" ")) {
            assert_eq!(
                behaviour(&pupil, &cells, name),
                behaviour(&teacher, &cells, name),
                "{cells} {report}"
            );
        }
    }
}

/// A busy tribe: werdz, a think, and two Orcs who chatter and compete for the input.
fn busy_camp() -> impl Strategy<Value = Run> {
    let all = || format!("{PORTABLE}|{WILD}|H|1 3 Q|0 3 Q|F fu|? ga|0 9 R|`|:");
    let texts = (
        lesson(format!("{PORTABLE}|{WILD}"), true),
        phrases(all(), 30),
        phrases(PORTABLE.into(), 9),
    );
    (width(), texts, 4..=DEPTH, any::<bool>()).prop_map(
        |(bits, (lesson, text, think), depth, alone)| {
            let mut setup = if alone { Setup::lone(bits) } else { Setup::tribe(bits) };
            setup.orcs[0].sak = depth;
            setup.orcs[0].bag = depth;
            let calls: String = NAMES.iter().map(|name| format!("1 2 3 {name} ")).collect();
            let mut run =
                Run::new(&setup, &format!("{lesson} {calls} 1 2 3 ( {think} 1 ) {text}"), "abc");
            run.tribe.tell(2, "2 3 Q 9 ( 1- D Z D ) H H");
            run
        },
    )
}

/// Each of these recurses until the sak or the bag is full, which a fused call must notice at the
/// same cell.
#[test]
fn fused_calls_return_and_overflow_as_single_steps_do() {
    let guarded =
        ["D 1 > i D 1 - ga s 2 - ga + t", "D 0 <> i 1 - ga 3 + t", "D 2 > i D s 1 - ga t"];
    let plain = ["1 + ga", "D 1 - ga", "D i 1 - ga 2 + t", "D i D 1 - ga + t", ". 1 + ga"];
    for body in plain.into_iter().chain(guarded) {
        for (sak, bag) in [(3, 9), (4, 9), (5, 9), (9, 4), (7, 7), (DEPTH, DEPTH)] {
            let mut setup = Setup::default();
            setup.orcs[0].sak = sak;
            setup.orcs[0].bag = bag;
            let mut stepped = Run::new(&setup, &format!(": ga {body} ; : 6 ga"), "");
            let batched = stepped.clone().finish();
            while stepped.status() == Status::Running {
                stepped.tribe.step(&mut stepped.ports, &mut Unwatched);
            }
            assert!(batched == stepped, "{body} with a sak of {sak} and a bag of {bag}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    /// The pupil's pak is laid out differently, so no address may leak into a report.
    #[test]
    fn what_is_reported_teaches_the_same_werd(
        bits in width(),
        lesson in lesson(PORTABLE.into(), true),
        saks in vec(vec(numba(), 3..12), 3),
    ) {
        assert_report_teaches(bits, &lesson, ": pd 1 2 3 ; : 1 p#", &saks);
    }

    /// In the same layout, even werdz that forge cells and return addresses carry over.
    #[test]
    fn what_is_reported_of_wild_werdz_teaches_the_same_cells(
        bits in width(),
        lesson in lesson(format!("{PORTABLE}|{}", WILD.replace("|` h ` ,", "")), false),
        saks in vec(vec(numba(), 3..12), 3),
    ) {
        assert_report_teaches(bits, &lesson, "", &saks);
    }

    #[test]
    fn a_batch_equals_single_steps_watched_or_not(run in busy_camp(), batches in vec(1..400_u64, 1..9)) {
let mut batched = run.clone(); let mut stepped = run.clone(); let mut watched = run;
        for turns in batches {
            let copy = batched.clone().run_for(turns).clone();
            batched.run_for(turns);
            while stepped.tribe.turns() < batched.tribe.turns() {
                prop_assert_eq!(stepped.status(), Status::Running);
                stepped.tribe.step(&mut stepped.ports, &mut Unwatched);
                watched.tribe.step(&mut watched.ports, &mut Record::default());
            }
            prop_assert!(batched == stepped && batched == watched && batched == copy);
            let orc = batched.orc();
            prop_assert!(orc.listings().chain(orc.thought()).all(|listing| listing.xt >= 0x8000));
        }
    }

    /// Each comparison and branch is fused into one test on a range, which must agree with the
    /// plain rule.
    #[test]
    fn fused_tests_agree_with_interpreted_ones(
        bits in width(),
        (a, b) in (numba(), numba()),
        compare in select(&["=", "<>", "<", ">", "<=", ">="][..]),
    ) {
        let [a, b] = [a, b].map(|digits| digits[digits.len().saturating_sub(bits.digits())..].to_string());
        let run = |text: String| Run::new(&Setup::lone(bits), &text, "").finish().orc().sak.last().copied();
        let holds = run(format!("{a} {b} {compare} 1 A"));
        prop_assert_eq!(run(format!("1 i {a} D {b} {compare} i 1 E 0 t t")), holds);
        prop_assert_eq!(run(format!("0 ( 1+ D 2 = i ; t {a} {b} {compare} ) 1-")), holds);
    }

    #[test]
    fn no_text_panics(text in "([ -~\t\né😀]{1,3} ?|[:|;`'()iEt?F\\\\,hxl] |g[ab#!] ){0,60}", offset in 0..99_usize) {
        let classes = Orcish::highlight(&text);
        prop_assert!(classes.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start));
        let warnings = Orcish::warnings(&text, &Setup::default());
        let mut run = Run::new(&Setup::default(), &text, "x");
        run.run_for(500).tribe.tell(0, &text);
        let typed = run.run_for(500).tribe.line_warnings(0, &text);
        let places = warnings.iter().chain(&typed).chain(run.tribe.faults()).filter_map(|warning| warning.span);
        for span in classes.iter().map(|class| class.0).chain(places) {
            prop_assert!(text.get(span.range()).is_some_and(|spanned| !spanned.is_empty()));
        }
        prop_assert!(Orcish::help(&text, offset).is_none_or(|help| !help.is_empty()));
    }
}
