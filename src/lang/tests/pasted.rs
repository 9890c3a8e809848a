//! Text as people paste it, in every language.

use crate::lang::*;
use crate::machine::{Ports, Record};

use Language::{Armok, Bamul, Conker, Orcish};

const PROGRAMS: [(Language, &str); 4] = [
    (Armok, "+>> mw # café – dig\nm*33 w\n-(m>)*12\n"),
    (Bamul, "=X12 # café – go\n:A X -X10 >X0 GA\n"),
    (Orcish, ": sq D * ; : \\ café – \\\n12 sq Z zz 1 0 /\n"),
    (Conker, "task Main # café – sum\n    xs = [12]\n    xs[0] + 30 -> $out\n    1 / 0\n"),
];

fn setup(language: Language) -> Setup {
    language.setup(&Flags::default()).unwrap()
}

/// All that can be seen of a text, with each place given as the clean text that stands there.
fn observe(language: Language, typed: &str) -> Vec<String> {
    let at = |span: Option<Span>| span.map(|span| typed[span.range()].replace('\u{200b}', ""));
    let tell = |found: &Diagnostic| format!("{:?} {:?}", at(found.span), found.repair.is_some());
    let program = setup(language).parse(&[typed]).unwrap();
    let mut seen = vec![format!("{} {:?}", program.size(), program.canonical())];
    let mut machine = program.start(0);
    let mut ports = Ports::default();
    let mut record = Record::default();
    while !machine.status(&ports).is_over() {
        machine.step(&mut ports, &mut record);
    }
    seen.push(format!("{} {:?} {}", machine.turns(), ports.output, machine.state().is_object()));
    seen.extend(record.busy.iter().map(|&(_, place)| format!("{:?}", at(place))));
    seen.extend(machine.faults().iter().chain(machine.warnings()).map(tell));
    seen.extend(setup(language).warnings(typed).iter().map(tell));
    let tokens = language.highlight(typed).into_iter();
    for (span, class) in tokens.filter(|(span, _)| !typed[span.range()].contains("```")) {
        let help = language.help(typed, span.start as usize);
        seen.push(format!("{:?} {class:?} {help:?}", at(Some(span))));
    }
    seen.extend(language.notes(typed).into_iter().map(|note| note.text));
    seen
}

#[test]
fn a_pasted_program_is_the_clean_one_with_its_own_places() {
    for (language, clean) in PROGRAMS {
        let riddled: String = clean.chars().flat_map(|c| ['\u{200b}', c]).collect();
        let indented: String = clean.lines().map(|line| format!("  {line}\n")).collect();
        for typed in [
            format!("```{}\n{clean}```\n", language.name()),
            format!("\n```\n{riddled}```"),
            format!("  ```text\n{indented}  ```"),
            riddled,
        ] {
            assert_eq!(observe(language, &typed), observe(language, clean), "{typed}");
        }
    }
}

#[test]
fn an_error_in_a_pasted_program_is_placed_in_the_text_as_typed() {
    for (language, typed, place) in [
        (Armok, "```armok\n\u{200b}\u{200b}m\n```", ":2:3: this task belongs to nobody"),
        (
            Bamul,
            "```bamul\n:A\n\u{2060}:A\n```",
            ":3:2: the anchor `:A` is already defined on line 2",
        ),
        (Conker, "```\ntask A\n \u{feff}1 2\n```", ":3:5: the statement ends"),
        (Armok, "Try:\n```armok\n+>>\n```", ":2:1: this is a Markdown fence"),
        (Conker, "```\ntask A\n 1\n", ":1:1: this is a Markdown fence"),
    ] {
        let error = setup(language).parse(&[typed]).map(drop).unwrap_err().located("", typed);
        assert!(error.starts_with(place), "{error}");
    }
}

#[test]
fn pasted_input_is_the_clean_input() {
    assert_eq!(Conker.read_input("```\n1\u{200b}2, \u{feff}3\n```\n"), Ok(vec![12, 3]));
    assert_eq!(Bamul.read_input("\u{200e}-4"), Ok(vec![-4]));
    for language in [Armok, Orcish] {
        assert_eq!(language.read_input("```text\nH\u{200b}i\n```"), Ok(vec![72, 105, 10]));
    }
    let typed = "\u{200b}1 \u{2212}5";
    let repair = Conker.read_input(typed).unwrap_err().repair.unwrap();
    assert_eq!(repair.apply(typed), "\u{200b}1 -5");
}

/// The syntax error, or else the warnings.
fn complaints(language: Language, typed: &str) -> Vec<Diagnostic> {
    match setup(language).parse(&[typed]) {
        Ok(_) => setup(language).warnings(typed),
        Err(error) => vec![error],
    }
}

#[test]
fn each_slip_is_named_once_and_its_repair_mends_it() {
    for (language, typed, words, mended) in [
        (Orcish, "9 2 – Z", "`–` is an en dash (U+2013); you probably meant `-`", "9 2 - Z"),
        (Orcish, "\u{200b}3 4× Z", "multiplication sign", "\u{200b}3 4* Z"),
        (Orcish, "1 ’ D x", "curly quote", "1 ' D x"),
        (Orcish, "1 2 ≠", "`<>`", "1 2 <>"),
        (Orcish, "1\u{2009}2", "a plain space", "1 2"),
        (Orcish, "1 2 swap Z", "say `s`", "1 2 s Z"),
        (Orcish, "1 dup", "say `D`", "1 D"),
        (Orcish, "0x20", "no `0x`", "20"),
        (Armok, "+>→m", "an arrow", "+>>m"),
        (Armok, "+>\n→ww", "`->`", "+>\n->ww"),
        (Armok, "＋>>", "full-width", "+>>"),
        (Armok, "+m×33", "multiplication sign", "+m*33"),
        (Armok, "+>>mw m * 33 w", "write `*33`", "+>>mw m*33 w"),
        (Armok, "+(m>) *3", "write `*3`", "+(m>)*3"),
        (Armok, "+m33", "write `*33`", "+m*33"),
        (Armok, "+mmx3", "write `*3`", "+mm*3"),
        (Armok, "+> // walk, mine", "starts with `#`", "+> # walk, mine"),
        (Armok, "+> # walk\u{2028}mw", "a line end", "+> # walk\nmw"),
        (Bamul, "=X−5", "minus sign", "=X-5"),
        (Bamul, "```\nN \u{415}\n```", "Cyrillic", "```\nN E\n```"),
        (Bamul, "X = 5", "before its operands", "=X5"),
        (Bamul, "N I+=2", "before its operands", "N +I2"),
        (Bamul, "N // go", "starts with `#`", "N # go"),
        (Conker, "task A\n 1 → $out", "`->`", "task A\n 1 -> $out"),
        (Conker, "task A\n x ← $in", "`<-`", "task A\n x <- $in"),
        (Conker, "task A\n 1…3", "ellipsis", "task A\n 1..3"),
        (Conker, "task A:\n 1", "needs no `:`", "task A\n 1"),
        (Conker, "task A\n if 1 = 2\n  3", "`==` compares", "task A\n if 1 == 2\n  3"),
        (
            Conker,
            "task A\n if 1\n  2\n elif 3\n  4",
            "`else if`",
            "task A\n if 1\n  2\n else if 3\n  4",
        ),
        (Conker, "task A\n x = True", "write `true`", "task A\n x = true"),
        (Conker, "task A\n x = 1;", "needs no `;`", "task A\n x = 1"),
    ] {
        let found = complaints(language, typed);
        assert!(found.len() == 1 && found[0].message.contains(words), "{typed}: {found:?}");
        assert_eq!(found[0].repair.as_ref().unwrap().apply(typed), mended);
        assert_eq!(complaints(language, mended), [], "{mended}");
    }
}

#[test]
fn other_languages_syntax_is_told_what_to_write_here() {
    for (language, typed, place, words) in [
        (Armok, "+(m> (d)*2", "(", "never closed"),
        (Armok, "+m>)", ")", "closes no"),
        (Armok, "+m* w", "*", "needs a number"),
        (Armok, "+>> mine", "mine", "reads `mine` as `m`"),
        (Armok, "+for m", "for", "`(m>)*8`"),
        (Bamul, "for I", "for", "`=I5 :A E -I1 GA`"),
        (Bamul, "N break", "break", "`GA` jumps"),
        (Bamul, "=T2 &X1 and &Y1 N", "and", "one command a letter"),
        (Bamul, "E*3", "*", "no repeats"),
        (Orcish, "5 0 do", "do", "`l` runs"),
        (Conker, "task A\n for i in 0..3\n  i", "for", "count with `while`"),
        (Conker, "task A\n if 1 and 2\n  3", "and", "one `if` inside another"),
        (Conker, "task A\n if 1 || 2\n  3", "|", "its own `if`"),
        (Conker, "task A\n if not 1\n  3", "not", "turn the test round"),
        (Conker, "task A\n loop\n  break", "break", "`exit`"),
        (Conker, "task A\n print(1)", "print", "`x -> $out`"),
        (Conker, "task A\n x += 1", "+=", "`x = x + 1`"),
        (Conker, "def main():\n 1", "def", "`task`"),
    ] {
        let found = complaints(language, typed);
        assert!(found.len() == 1 && found[0].message.contains(words), "{typed}: {found:?}");
        assert_eq!(&typed[found[0].span.unwrap().range()], place);
    }
}

#[test]
fn honest_text_gets_no_complaint() {
    for (language, typed) in [
        (Armok, "+(mMdw)> (m)*2 hello # → mine 3 × “x” ("),
        (Bamul, "# X = 5 – for\n=t2 and\u{2003}end"),
        (Orcish, "\\ swap – × \\ : if 1 ; : if"),
        (Conker, "task A\n end = 1 # – for\n сумма = end\n read <- $in"),
    ] {
        assert_eq!(complaints(language, typed), [], "{typed}");
    }
}
