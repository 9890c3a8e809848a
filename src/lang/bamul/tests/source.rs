//! Parsing, its errors, and what the editor is told.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn canonical(source: &str) -> Vec<u8> {
    Bamul::canonical(&Bamul::parse(&[source], &Setup::default()).unwrap())
}

#[test]
fn case_spacing_comments_and_anchor_names_do_not_matter() {
    assert_eq!(canonical(":AE=X-5<1 2GA"), canonical(": q\te = # é\n x - 005 <1\n2 g 0 # end"));
    assert_ne!(canonical("<1 23"), canonical("<12 3"));
    assert_eq!(Bamul::size(&Bamul::parse(&[":A =X5-Y1 GA # NN"], &Setup::default()).unwrap()), 4);
}

#[test]
fn each_error_has_a_place_and_a_cause() {
    for (source, place, cause) in [
        ("N é", "é", "not a command"),
        ("N T", "T", "is a register"),
        ("=X1 2", "2", "ends a number"),
        ("N =X # gone", "=X", "lacks an operand"),
        ("<12", "<12", "lacks an operand"),
        ("=X-Y1", "=X-", "lacks an operand"),
        ("+1X", "+", "needs a register"),
        ("=X2147483648", "2147483648", "must be from"),
        ("&-2147483649X", "-2147483649", "must be from"),
        ("G99999999999999999999999", "99999999999999999999999", "must be from"),
        (":1", ":", "needs a letter"),
        ("G", "G", "a jump needs"),
        ("\n:A\n:a", ":a", "already defined on line 2"),
        (":A GB", "GB", "no anchor `:B`"),
        ("N G2", "G2", "from 0 to 1"),
        ("G-1", "G-1", "no command -1"),
    ] {
        let error = Chain::parse(source, 2).unwrap_err();
        let span = error.span.unwrap();
        assert_eq!((&source[span.range()], span.file), (place, 2), "{source}");
        assert!(error.message.contains(cause), "{source}: {}", error.message);
    }
}

#[test]
fn input_must_fit_a_register() {
    assert_eq!(Bamul::read_input("1, -2147483648\n3"), Ok(vec![1, -2147483648, 3]));
    assert_eq!(Bamul::read_input("1 2147483648").unwrap_err().span, Some(Span::new(2, 12)));
}

#[test]
fn a_letter_is_coloured_by_its_role() {
    use Token::*;
    let tokens: Vec<_> =
        Bamul::highlight("X=X1:X GX?N#c").into_iter().map(|(_, token)| token).collect();
    assert_eq!(
        tokens,
        [
            Channel, Operator, Name, Number, Definition, Definition, Control, Definition, Ignored,
            Action, Comment
        ]
    );
}

#[test]
fn every_command_has_help() {
    let source = "NSEWABDPMRCXY!XY&XY<XY>XY=T11+X1-X1:AGAG0";
    assert!((0..source.len()).all(|offset| Bamul::help(source, offset).is_some()));
    assert_eq!(
        Bamul::help("N =T11", 4).unwrap(),
        "Sets T to 11 (iron). It never skips.\nThis is command 1."
    );
    assert_eq!(Bamul::help("N # E", 4), None);
}

#[test]
fn likely_slips_get_warnings() {
    let warned = |source: &'static str, setup: &Setup| -> Vec<_> {
        Bamul::warnings(source, setup)
            .iter()
            .map(|warning| &source[warning.span.unwrap().range()])
            .collect()
    };
    assert_eq!(warned("N D P &X0 :A -I1 :B >X1", &Setup::default()), ["D", "&X0", ">X1"]);
    assert_eq!(warned("=T15 =T0 =T11 D", &Setup::default()), ["=T15"]);
    assert!(
        warned("D", &setup(&world(&["a"], "legend: {'a': [Robot(registers: {T: 11})]}")))
            .is_empty()
    );
}

#[test]
fn lines_get_command_numbers_only_when_a_jump_uses_one() {
    let notes = |source| {
        Bamul::notes(source).into_iter().map(|note| (note.offset, note.text)).collect::<Vec<_>>()
    };
    assert_eq!(notes("NN\n# x\n:A G1"), [(0, "#0".into()), (7, "#2".into())]);
    assert_eq!(notes("NN\n:A GA"), []);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_safe_to_edit(source in "([-+=!&<>:#GgXJTAN0-9 \n]|\\PC){0,40}") {
        let mut end = 0;
        for (span, _) in Bamul::highlight(&source) {
            prop_assert!(span.start >= end && source.get(span.range()).is_some());
            end = span.end;
        }
        (0..=source.len()).for_each(|offset| drop(Bamul::help(&source, offset)));
        let problems = Chain::parse(&source, 0).err().into_iter().chain(Bamul::warnings(&source, &Setup::default()));
        for problem in problems {
            prop_assert!(source.get(problem.span.unwrap().range()).is_some());
        }
        prop_assert!(Bamul::notes(&source).iter().all(|note| source.is_char_boundary(note.offset)));
    }
}
