//! Comments, repeats and syntax errors.

use super::*;

fn written(source: &str) -> String {
    Orders::parse(source).unwrap().written_out()
}

#[test]
fn tasks_take_either_case_and_all_else_is_ignored() {
    assert_eq!(written("¡hello! + >M.x 7 D\tW\n< é - m"), "+>mdw<\n-m\n");
}

#[test]
fn a_comment_runs_to_the_end_of_its_line() {
    assert_eq!(written("# mad + dwarf\n+> # m*9 (\r>#\r\n<#w"), "+>><\n");
}

#[test]
fn repeats_are_written_out() {
    for (source, long) in [
        ("+>m*3d", "+>mmmd\n"),
        ("+(m>)*2", "+m>m>\n"),
        ("+((m*2 d)*2 # twice\n>)*2", "+mmdmmd>mmdmmd>\n"),
        ("(+>m)*2 <", "+>m\n+>m<\n"),
        ("+(m-d)*2", "+m\n-dm\n-d\n"),
        ("+m*0 (>>)*0 d*1 w*002", "+dww\n"),
        ("+()*99999999999999999999999", "+\n"),
    ] {
        assert_eq!(written(source), long, "{source}");
    }
}

#[test]
fn what_is_not_quite_a_repeat_is_ignored() {
    for source in
        ["+m *3", "+m* 3", "+m*", "+*3m", "+(m)", "+(m", "+m)*3", "+(m) *3", "+mx*3", "+m*1*3"]
    {
        assert_eq!(written(source), "+m\n", "{source}");
    }
}

#[test]
fn shorthand_changes_neither_size_nor_identity() {
    let parse = |source| Armok::parse(&[source], &Setup::default()).unwrap();
    let short = parse("(+>*2 M)*2 # two\n-");
    let long = parse("+>>m+>>m-");
    assert_eq!((Armok::size(&short), Armok::size(&long)), (9, 9));
    assert_eq!(Armok::canonical(&short), b"+>>m\n+>>m\n-\n");
    assert_ne!(Armok::canonical(&long), Armok::canonical(&parse("+>>m->>m-")));
}

#[test]
fn a_task_before_any_routine_is_an_error_at_that_task() {
    let source = "# é\n é (m+)*2";
    let error = Orders::parse(source).unwrap_err().located("a.armok", source);
    assert!(error.starts_with("a.armok:2:5: this task belongs to nobody"), "{error}");
}

#[test]
fn remaining_orders_are_shown_as_a_player_would_write_them() {
    let tasks = || Amendment::tasks(">> m*40 ddd <*4").unwrap().into_iter();
    assert_eq!(shorthand(tasks(), 80), ">>m*40 ddd<*4");
    assert_eq!(shorthand(tasks(), 5), ">>m*40 …");
}
