//! Colours, help and warnings.

use super::*;
use crate::lang::orcish::werd::CORE;

fn warned(text: &str) -> Vec<(&str, String)> {
    let warnings = Orcish::warnings(text, &Setup::default());
    warnings
        .into_iter()
        .map(|warning| (&text[warning.span.unwrap().range()], warning.message))
        .collect()
}

#[test]
fn each_trap_gets_one_warning() {
    for (text, place, why) in [
        ("1D", "1D", "`1d`"),
        ("2E", "2E", "`2e`"),
        ("10 S", "10", "decimal 10 is `a`"),
        ("1 255 A", "255", "`ff`"),
        ("0x20", "0x20", "no `0x`"),
        ("65535", "65535", "4 digits"),
        ("1\t2", "1\t2", "a tab, so this is heard as `12`"),
        (": sq D * ; 3 sq", ": sq", "never closed"),
        (": sq D * :", ":", "needs a `;`"),
        (": go i ; :", ":", "needs a `;`"),
        ("1 \\ 2", "\\", "comment is never closed"),
        ("( 1", "(", "no `)`"),
        ("1 '", "'", "takes a name"),
        ("zz", "zz", "no werd"),
        ("dig", "ig", "after the numba d"),
        ("1 é 2", "é", "passed over"),
        (": ab", "ab", "heard as a numba"),
        (": go ; : : go", "go", "known"),
    ] {
        let warnings = warned(text);
        assert!(
            matches!(&warnings[..], [(at, message)] if *at == place && message.contains(why)),
            "{warnings:?}"
        );
    }
}

#[test]
fn honest_programs_get_none() {
    for text in [
        "10 20 + 100 * 1+ 0= Z 20 S ffffaaaa",
        "\t: fu 1 ; :\n\tfu \\ tabs\tin é comments \\",
        ": pk i 1 ; E 2 ; : : ev ( H S 1 ) :",
        "5 k# 1 v! : go k# v! ! ; : F k# 6 k#",
        "' D : fu ` , ; : h | ; | ? 8004",
    ] {
        assert_eq!(warned(text), [], "{text}");
    }
    assert_eq!(
        Orcish::warnings("on", &setup(r#"(orcs: [(taught: ": on ; :", hidden: true)])"#)),
        []
    );
}

#[test]
fn a_typed_line_is_judged_by_what_the_orc_knows() {
    let mut run = hear(": sq D * ; : : go");
    assert_eq!(run.tribe.line_warnings(0, "sq ; : go ( \\ open"), []);
    assert_eq!(
        (
            run.tribe.line_warnings(0, "zz 1D").len(),
            run.tribe.silent_line_warnings(0, "zz 1D").len()
        ),
        (2, 1)
    );
    run.tribe.tell(0, "\\ a comment");
    assert_eq!(run.tribe.line_warnings(0, "goes on \\ sq"), []);
}

#[test]
fn a_taught_name_is_no_numba() {
    let text = "fu : fu 1+ ; : fu \\ x";
    let classes: Vec<_> = Orcish::highlight(text)
        .into_iter()
        .map(|(span, class)| (&text[span.range()], class))
        .collect();
    let wanted = [
        ("f", Token::Number),
        ("u", Token::Ignored),
        (":", Token::Definition),
        ("fu", Token::Definition),
        ("1", Token::Number),
        ("+", Token::Operator),
        (";", Token::Control),
        (":", Token::Definition),
        ("fu", Token::Name),
        ("\\ x", Token::Comment),
    ];
    assert_eq!(classes, wanted);
}

#[test]
fn there_is_help_for_everything() {
    for (name, _, help) in CORE {
        assert_eq!(Orcish::help(name, 0), Some(format!("{name} {help}")));
    }
    assert!(Orcish::help("10", 1).unwrap().contains("16 in decimal"));
    assert!(Orcish::help(": sq D * ; : sq", 14).unwrap().ends_with(": sq D * ; :"));
    assert_eq!(Orcish::help("1 2", 1), None);
}

#[test]
fn open_bodies_indent() {
    assert_eq!([": go", "h | H", "D i", "E", "( H"].map(Orcish::opens_block), [true; 5]);
    assert_eq!(
        [": go 1 ; :", "t ; :", "i 1 t", "\\ ( \\", ")"].map(Orcish::opens_block),
        [false; 5]
    );
}

#[test]
fn size_ignores_comments_but_the_fingerprint_does_not_since_they_can_be_read() {
    let [tight, loose, noted, renoted] = ["4 1+", "4\n 1  +", "4 \\ ab \\ 1+", "4 \\ ac \\ 1+"]
        .map(|text| Orcish::parse(&[text], &Setup::default()).unwrap());
    assert_eq!([&tight, &loose, &noted].map(Orcish::size), [3; 3]);
    assert_eq!(Orcish::canonical(&tight), Orcish::canonical(&loose));
    assert_ne!(Orcish::canonical(&noted), Orcish::canonical(&renoted));
}

#[test]
fn the_console_shows_the_sak_after_each_line_that_leaves_nothing_open() {
    let mut run = hear("1");
    for line in ["2 3 +", ": sq D *", "; : sq", "\\ open", "\\ . ."] {
        run.tribe.tell(0, line);
        run.run_for(100);
    }
    let sak = |talk| if let Talk::Sak(cells) = talk { Some(hex(cells.iter())) } else { None };
    assert_eq!(run.talk(0).into_iter().filter_map(sak).collect::<Vec<_>>(), ["1 5", "1 19", ""]);
}

#[test]
fn every_core_werd_is_in_the_reference() {
    for (name, ..) in CORE {
        assert!(Orcish::INSTRUCTIONS.iter().any(|listed| listed.name == name), "{name}");
    }
}
