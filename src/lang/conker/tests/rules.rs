//! Syntax, values and errors.

use super::*;

#[test]
fn expressions_have_their_values() {
    for (expression, value) in [
        ("2 + 3 * 4 - 1", "13"),
        ("20 - 5 - 3", "12"),
        ("100 / 7 / 2", "7"),
        ("(2 + 3) * 4", "20"),
        ("[-7 / 2, 7 / -2, -7 % 2, 7 % -2]", "[ -3, -3, -1, 1 ]"),
        ("[x-3, x -3, x- 3, -x, - x, x--3, --x, -[4][0]]", "[ 2, 2, 2, -5, -5, 8, 5, -4 ]"),
        ("[x<-3, x<- 3, -9 <-3]", "[ false, false, true ]"),
        ("-9223372036854775808 % -1", "0"),
        ("[4 < x, 5 < x, 5 <= x, 6 <= x]", "[ true, false, true, false ]"),
        ("[6 > x, 5 > x, 5 >= x, 4 >= x]", "[ true, false, true, false ]"),
        (
            "[x == 5, x != 5, x != 6, 1 + 1 == 2, 1 < 2 == true]",
            "[ true, false, true, true, true ]",
        ),
        ("[null == false, 0 == false, Main == Main, $in != $out]", "[ false, false, true, true ]"),
        ("[[x, [2]] == [5, [2]], [x, [2]] == [5, [3]], [x] == [5, 5]]", "[ true, false, false ]"),
        ("[(1..2) == (1..2), (1..2) == [1, 2], [[], [1]] == [[1], []]]", "[ true, false, false ]"),
        ("[1, [], [x,],] + [null]", "[ 1, [  ], [ 5 ], null ]"),
        ("[a[0], a[-1], a[-4], len(a), len([])]", "[ 10, 40, 10, 4, 0 ]"),
        ("[a[1..1+2], a[-3..-1], a[4..4], a[0..4][3]]", "[ [ 20, 30 ], [ 20, 30 ], [  ], 40 ]"),
        ("[-1..x * 2, null..[1]]", "[ -1 .. 10, null .. [ 1 ] ]"),
        (
            "[Main, $in, $out, $index]",
            "[ <task Main>, <task (magic) $in>, <task (magic) $out>, null ]",
        ),
    ] {
        assert_eq!(
            prints(&format!("x = 5;a = [10, 20, 30, 40];{expression} -> $out")),
            value,
            "{expression}"
        );
    }
}

#[test]
fn only_false_and_null_fail_a_test() {
    for (value, passes) in
        [("false", 0), ("null", 0), ("true", 1), ("0", 1), ("[]", 1), ("Main", 1), ("x<-3", 0)]
    {
        assert_eq!(
            prints(&format!("x = 0;if {value}; 1 -> $out;else; 0 -> $out")),
            passes.to_string(),
            "{value}"
        );
    }
}

#[test]
fn one_arm_of_a_chain_runs() {
    let chain = "i = 0;while i < 4; if i == 0;  7 -> $out; else if i < 2;  8 -> $out; else if i < 3;  9 -> $out; i = i + 1";
    assert_eq!(prints(chain), "7 | 8 | 9");
    assert_eq!(prints("if false; if true;  1 -> $out;else; 2 -> $out;if true; 3 -> $out"), "2 | 3");
}

#[test]
fn changing_an_array_changes_no_other() {
    for (lines, printed) in [
        ("a = [1, 2];b = a;b[-1] = 9;[a, b] -> $out", "[ [ 1, 2 ], [ 1, 9 ] ]"),
        (
            "a = [[1]];b = a;c = a[0];b[0][0] = 9;[a, b, c] -> $out",
            "[ [ [ 1 ] ], [ [ 9 ] ], [ 1 ] ]",
        ),
        ("x = 1;a = [x];a[0] = a;a[0][0] = a;a -> $out", "[ [ [ [ 1 ] ] ] ]"),
        ("x = 1;a = [x];b = a;a = a + [2];a = a + a;[a, b] -> $out", "[ [ 1, 2, 1, 2 ], [ 1 ] ]"),
        ("i = 0;while i < 2; a = [0]; a[0] = a[0] + 1; a -> $out; i = i + 1", "[ 1 ] | [ 1 ]"),
    ] {
        assert_eq!(prints(lines), printed, "{lines}");
    }
    let sent = "task A\n x = 1\n a = [x]\n a -> B\n a[0] = 2\ntask B\n b <- A\n 0\n 0\n b -> $out";
    assert_eq!(run(sent).text, "[ 1 ]");
}

#[test]
fn a_local_hides_a_task_from_its_first_assignment() {
    assert_eq!(
        run("task A\n B -> $out\n B = 1\n B -> $out\ntask B[1]\n 0").text,
        "[ <task B[0]> ] | 1"
    );
}

#[test]
fn our_keywords_are_still_names() {
    assert_eq!(prints("len = [1];else = 2;größe = len(len) + else;größe -> $out"), "3");
}

#[test]
fn a_result_is_the_value_of_the_last_statement() {
    for (lines, result) in [
        ("1;2 + 3", "5"),
        ("5;x = 1", "null"),
        ("5;1 -> $out", "null"),
        ("5;x <- $in", "null"),
        ("5;if false; 6", "null"),
        ("if false; 6;else; [7]", "[ 7 ]"),
        ("5;while false; 6", "null"),
        ("i = 0;while i < 3; i = i + 1; i * 10", "30"),
        ("i = 0;while i < 3; i = i + 1; if i == 2;  i", "null"),
    ] {
        assert_eq!(run(&main(lines)).network.state()["tasks"][0]["result"], result, "{lines}");
    }
    assert!(run(&main("x <- ?c")).network.state()["tasks"][0]["result"].is_null());
}

#[test]
fn layout_does_not_change_a_program() {
    let canonical =
        |source| Conker::canonical(&Conker::parse(&[source], &Setup::default()).unwrap());
    let plain = canonical("task A\n    if 1 < -2\n        3 -> $out\n    4\n");
    for other in [
        "task A\r\n\tif 1<-2\r\n\t\t3->$out\r\n\t4",
        "\n # a\ntask A # b\n if 1 < - 2\n#\n\n  3 -> $out \n 4",
    ] {
        assert_eq!(canonical(other), plain, "{other:?}");
    }
    assert_ne!(canonical("task A\n if 1 < -2\n  3 -> $out\n  4"), plain);
}

#[test]
fn size_counts_lines_operators_and_items() {
    let source = "# none\ntask A[9]\n loop\n  a = [1, -2]\n  a[0] = len(a) + 1\n";
    assert_eq!(Conker::size(&Conker::parse(&[source], &Setup::default()).unwrap()), 1 + 1 + 3 + 4);
}

#[test]
fn run_time_errors_say_where_and_why() {
    for (statement, why) in [
        ("1 / 0", "1 / 0 divides by zero"),
        ("1 % 0", "1 % 0 divides by zero"),
        ("9223372036854775807 + 1", "does not fit in 64 bits"),
        ("low - 1", "does not fit in 64 bits"),
        ("low * 2", "does not fit in 64 bits"),
        ("low / -1", "does not fit in 64 bits"),
        ("-low", "does not fit in 64 bits"),
        ("a + 1", "`+` needs two numbers or two arrays, not [ 1, 2 ] and 1"),
        ("null < 1", "`<` needs two numbers, not null and 1"),
        ("-true", "`-` needs a number"),
        ("len(1..2)", "`len` needs an array"),
        ("low[0]", "an index needs an array"),
        ("a[2]", "index 2 is outside an array of 2 values"),
        ("a[-3]", "index -3 is outside"),
        ("a[low]", "is outside"),
        ("a[2] = 0", "index 2 is outside"),
        ("a[0][0] = 0", "an index needs an array, not 1"),
        ("a[0..1] = [0]", "an index must be a number, not 0 .. 1"),
        ("a[1..3]", "the slice 1 .. 3 does not fit"),
        ("a[2..1]", "the slice 2 .. 1 does not fit"),
        ("a[0..null]", "a slice needs a range of numbers"),
        ("nobody", "there is no local or task named `nobody`"),
        ("nothing -> Other[0]", "there is no local or task named `nothing`"),
        ("x <- nobody", "there is no local or task named `nobody`"),
        ("x = [x]", "`x` has not been given a value yet"),
        ("1 -> Main", "a task cannot send to itself"),
        ("x <- Main", "a task cannot receive from itself"),
        ("1 -> $in", "`$in` can only be received from"),
        ("x <- $out", "`$out` can only be sent to"),
        ("1 -> Other", "pick one with an index"),
        ("1 -> 2", "cannot send to 2, which is not a task"),
    ] {
        let message = fault(
            &(main(&format!("a = [1, 2];low = -9223372036854775808;{statement}"))
                + "task Other[1]\n 0"),
        );
        assert_says(&message, "Main fails on line 4: ");
        assert_says(&message, why);
    }
}

#[test]
fn syntax_errors_say_where_and_why() {
    for (source, said) in [
        ("1 -> $out", "1:1: a statement must be indented under"),
        (" task A\n  1", "1:2: a `task` line cannot be indented"),
        ("task A\n 1\n task B\n  1", "3:2: a `task` line cannot be indented"),
        ("task\n 1", "1:1: expected a name for the task"),
        ("task A[0]\n 1", "1:8: a multi-task has from 1 to 100,000 instances"),
        ("task A\ntask B\n 1", "1:1: this `task` needs an indented statement"),
        ("task A\n loop\n  # nothing", "2:2: this `loop` needs an indented statement"),
        ("task A\n 1\ntask A[2]\n 1", "3:6: there is already a task named `A`"),
        ("task A\n x = 1 y = 2", "2:8: the statement ends before this"),
        ("task A\n 1\n  2", "3:3: this line is indented, but the one before opens no block"),
        ("task A\n if 1\n    2\n  3", "4:3: this line does not line up"),
        ("task A\n  1\n 2", "3:2: this line does not line up"),
        ("task A\n 1\n\t2", "3:2: this line and the ones above mix tabs and spaces"),
        ("task A\n while 1\n  2\n else\n  3", "4:2: this `else` does not line up under an `if`"),
        ("task A\n if 1:\n  2", "2:6: a block needs no `:`"),
        ("task A\n if x = 1\n  2", "2:7: `=` assigns"),
        ("task A\n if x <- A\n  2", "2:7: a receive is a line of its own"),
        ("task A\n x[0] <- A", "2:7: a receive is a line of its own"),
        ("task A\n x <- ?", "2:7: expected a name for the sender"),
        ("task A\n 1 = 2", "2:2: expected a name to assign to"),
        ("task A\n $out = 2", "2:2: `$out` is built in"),
        ("task A\n (1 +", "2:5: expected a value after this, but the line ends"),
        ("task A\n [1 2]", "2:5: expected `,` or `]`"),
        ("task A\n \"hi\" -> $out", "2:2: Conker has no strings"),
        ("task A\n 9223372036854775808", "2:2: this number does not fit"),
        ("task A\n 12ab", "2:2: a number has only digits"),
    ] {
        assert_says(&refusal(source), said);
    }
}
