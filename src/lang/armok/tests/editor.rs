//! Colours, hover help, warnings and routine numbers.

use super::*;

#[test]
fn each_piece_of_source_has_its_class() {
    use Token::*;
    let source = "+(>m)*12 dw é # d\n-";
    let pieces: Vec<_> = Armok::highlight(source)
        .iter()
        .map(|&(span, token)| (&source[span.range()], token))
        .collect();
    let (texts, tokens): (Vec<_>, Vec<_>) = pieces.into_iter().unzip();
    assert_eq!(texts, ["+", "(", ">", "m", ")", "*12", "d", "w", "é", "# d", "-"]);
    assert_eq!(
        tokens,
        [
            Definition, Operator, Control, Action, Operator, Number, Name, Channel, Ignored,
            Comment, Definition
        ]
    );
}

#[test]
fn every_instruction_has_help_that_names_it() {
    for instruction in ["+", "-", ">", "<", "m", "d", "w", "("] {
        assert!(Armok::help(instruction, 0).unwrap().starts_with(instruction));
    }
    assert!(Armok::help("m*3", 2).unwrap().starts_with("*N"));
    assert_eq!(
        [Armok::help("# m", 2), Armok::help("m m", 1), Armok::help("m", 1)],
        [None, None, None]
    );
}

#[test]
fn help_counts_a_run_of_one_task() {
    let source = "+d*9 mm m*60\nM > m";
    for offset in [5, 8, 13] {
        assert!(Armok::help(source, offset).unwrap().starts_with("63 in a row."), "{offset}");
    }
    assert!(Armok::help(source, 17).unwrap().starts_with("m takes"));
}

#[test]
fn a_repeat_of_nothing_is_warned_of() {
    let source = "+*1 m*2*3 (d)*4 )*5 w *6 # *7";
    let warnings = Armok::warnings(source, &Setup::default());
    let warned: Vec<_> =
        warnings.iter().map(|warning| &source[warning.span.unwrap().range()]).collect();
    assert_eq!(warned, ["*1", "*3", "*5", "*6"]);
}

#[test]
fn the_gutter_numbers_the_routines_as_written_out() {
    let notes = Armok::notes("-m\n>>\n(+m)*3 -\n# +\n+");
    let notes: Vec<_> = notes.iter().map(|note| (note.offset, note.text.as_str())).collect();
    assert_eq!(notes, [(0, "#1"), (7, "#2-5"), (19, "#6")]);
}
