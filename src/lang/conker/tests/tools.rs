//! What the editor and the scene are told.

use super::*;

/// `A>B` for a named channel, `A?B` for a possible one.
fn channels(source: &str) -> String {
    let program = start(source).program;
    let name = |end| match end {
        End::In => "in",
        End::Task(task) => &program.tasks[task].name,
        End::Out => "out",
    };
    let show = |channel: &Channel| {
        [name(channel.from), if channel.named { ">" } else { "?" }, name(channel.to)].concat()
    };
    program.channels().iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn channels_follow_from_constants_and_the_index() {
    let line = "in>S[0] S[0]>S[1] S[1]>S[2] S[2]>out";
    let tested = "task S[3]\n if $index == 0\n  x <- $in\n else\n  x <- ?c\n if $index + 1 < len(S)\n  x -> S[$index + 1]\n else\n  x -> $out";
    let joined =
        "task S[3]\n to = (S + [$out])[$index + 1]\n loop\n  x <- ([$in] + S)[$index]\n  x -> to";
    let replaced = "task S[3]\n from = S[$index - 1]\n if $index < 1\n  from = $in\n x <- from\n if $index == 2\n  x -> $out";
    for source in [tested, joined, replaced] {
        assert_eq!(channels(source), line, "{source}");
    }
}

#[test]
fn an_unknown_index_reaches_whoever_might_listen() {
    let dealer = "task M\n i = 0\n while i < 3\n  0 -> W[i]\n  x <- W[i]\n  i = i + 1\n";
    let worker = "task W[3]\n if $index > 0\n  x <- ?c\n  x -> c";
    assert_eq!(channels(&format!("{dealer}{worker}")), "M?W[1] M?W[2] W[1]?M W[2]?M");
    assert_eq!(channels("task A\n 0 -> B\n x <- ?c\ntask B\n x <- ?c\n x -> c"), "A>B B?A");
}

#[test]
fn guessing_channels_gives_up_in_time() {
    let all_to_all = |tasks| {
        start(&format!("task T[{tasks}]\n i <- $in\n 0 -> T[i]\n x <- ?c")).program.channels().len()
    };
    assert_eq!((all_to_all(50), all_to_all(200)), (50 + 50 * 49, 20_000));
    assert!((1..=20_000).contains(&all_to_all(20_000)));
    let doubling =
        start(&main(&format!("x <- $in;a = [x];{}0 -> $out", "a = a + a;".repeat(80)))).program;
    assert_eq!(doubling.channels().len(), 1);
}

#[test]
fn a_blocked_task_shows_its_offer_and_locals() {
    let network =
        run("task A[2]\n n = $index\n long = [n, 2, 3, 4, 5]\n long -> B\n later = 0\ntask B\n n = 0\n 9").network;
    let task = &network.program.tasks[1];
    assert_eq!((&*task.name, task.definition, task.index, task.fixed), ("A[1]", 0, Some(1), false));
    assert_eq!((network.task_state(1), network.line(1)), (State::Sending { to: 2 }, Some(4)));
    assert_eq!(network.offered(1, 99).as_deref(), Some("[ 1, 2, 3, 4, 5 ]"));
    assert_eq!(
        network.locals(1, 6).collect::<Vec<_>>(),
        [("n", "1".into()), ("long", "[ 1, 2…".into())]
    );
    assert_eq!(
        (network.result(2, 9).as_deref(), network.result(1, 9), network.line(2)),
        (Some("9"), None, None)
    );
}

#[test]
fn every_kind_of_event_can_be_waited_for() {
    use crate::machine::Event;
    let mut network = start("task A\n x <- $in\n x -> B\n x -> $out\ntask B\n x <- A\n 1 / 0");
    let mut ports = Ports::with_input([3]);
    let mut record = Record::default();
    (0..3).for_each(|_| network.step(&mut ports, &mut record));
    let kind = |event: &TaskEvent| {
        (event.worker(), *TaskEvent::KINDS.iter().find(|kind| event.is(kind)).unwrap())
    };
    assert_eq!(
        record.events.iter().map(kind).collect::<Vec<_>>(),
        [(0, "reads input"), (0, "sends"), (0, "writes output"), (0, "finishes"), (1, "fails")]
    );
}

#[test]
fn words_are_coloured_and_explained() {
    use Token::*;
    let source = "task A\n if len(x) <= 12 # no\n  é -> A @";
    let classes: Vec<_> = Conker::highlight(source).into_iter().map(|(_, class)| class).collect();
    assert_eq!(
        classes,
        [
            Definition, Definition, Control, Operator, Name, Operator, Number, Comment, Name,
            Channel, Definition
        ]
    );
    let all = "task if else while loop exit true false null len $in $out $index <- -> ? = + - * / % == != < <= > >= .. [ ]";
    for word in all.split(' ') {
        assert!(Conker::help(&format!("\n {word} "), 2).is_some(), "{word}");
    }
    assert_says(&Conker::help(source, source.rfind('A').unwrap()).unwrap(), "The task `A`");
    assert_eq!(Conker::help("# loop", 3), None);
    assert!(Conker::opens_block("  else if x") && !Conker::opens_block("  looped = 1"));
}

#[test]
fn the_gutter_marks_slow_lines_even_in_a_broken_text() {
    assert_eq!(
        Conker::notes("task A\n x + 1\n (\n a[i] * 2 -> B"),
        [Note { offset: 17, text: "2 turns".into() }]
    );
}

#[test]
fn likely_mistakes_are_warned_of() {
    let setup = Setup { fixed: "task F\n 0 -> Main".into(), ..Setup::default() };
    let source = "task A\n F = $index\n while true\n  typo\n exit\n 0";
    let warnings: Vec<_> = Conker::warnings(source, &setup)
        .iter()
        .map(|warning| warning.located("", source))
        .collect();
    let wanted = [
        "F needs a task named `Main`",
        "2:2: this local hides",
        "2:6: `$index` is null",
        "3:2: this test",
        "4:3: there is no",
        "6:2: this is never",
    ];
    assert_eq!(warnings.len(), wanted.len(), "{warnings:?}");
    warnings.iter().zip(wanted).for_each(|(warning, part)| assert_says(warning, part));
    assert_eq!(Conker::warnings("task Main\n x <- F\n x -> $out", &setup), []);
}
