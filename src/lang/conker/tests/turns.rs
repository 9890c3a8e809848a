//! What takes a turn, and how tasks meet.

use super::*;

#[test]
fn a_statement_takes_a_turn_for_each_operator() {
    for (lines, turns) in [
        ("x = -3", 1),
        ("x = -n * 2", 2),
        ("[n, [n], 3] -> $out", 1),
        ("x = [n + 1, n + 2]", 2),
        ("n + 1 -> [$out][0]", 2),
        ("x <- [$in][n - 1]", 2),
        ("x = a[0..len(a)]", 3),
        ("a[0] = n", 1),
        ("a[n - 1][0] = n + 1", 4),
        ("if n; 0", 2),
        ("if n + 1 < 0; 0;else if a[0]; 0", 4),
        ("if null; 0;else; 0", 2),
        ("while n < 3; n = n + 1; n", 7),
        ("loop; loop;  exit", 1),
    ] {
        assert_eq!(
            run(&main(&format!("n = 1;a = [[0]];{lines}"))).network.turns(),
            2 + turns,
            "{lines}"
        );
    }
    assert_eq!(run("# no tasks").status, Status::Halted);
}

#[test]
fn both_sides_complete_when_the_later_one_offers() {
    for source in [
        "task A\n 1 + 2 + 3 -> B\n 7\ntask B\n x <- A\n x",
        "task B\n x <- A\n x\ntask A\n 1 + 2 + 3 -> B\n 7",
    ] {
        let mut network = start(source);
        let mut ports = Ports::default();
        assert!(told(&mut network, &mut ports).is_empty());
        assert_eq!(told(&mut network, &mut ports), ["A sends 6 to B"]);
        let mut last = told(&mut network, &mut ports);
        last.sort();
        assert_eq!(last, ["A finishes with 7", "B finishes with 6"]);
        assert_eq!(network.status(&ports), Status::Halted);
    }
}

#[test]
fn woken_tasks_keep_their_place_in_the_order() {
    let source = "task A\n x <- D\n 1 -> $out\ntask B\n x <- C\n 2 -> $out\ntask C\n 0 -> B\n 3 -> $out\ntask D\n 0 -> A\n 4 -> $out";
    assert_eq!(run(source).text, "1 | 2 | 3 | 4");
}

#[test]
fn anyone_is_the_longest_waiting_and_then_the_first() {
    let senders = "task Late\n 0\n 9 -> Main\ntask S[4]\n $index -> Main\n";
    let run =
        run(&(senders.to_owned() + &main("0;0;x <- S[1];x <- S[3];loop; x <- ?c; [x, c] -> $out")));
    assert_eq!(run.text, "[ 0, <task S[0]> ] | [ 2, <task S[2]> ] | [ 9, <task Late> ]");
}

#[test]
fn exit_cuts_the_turn_short() {
    let run = run("task A\n 1 -> $out\ntask B\n exit\ntask C\n 2 -> $out");
    assert_eq!((run.status, run.network.turns(), run.text.as_str()), (Status::Halted, 1, "1"));
    assert!(
        run.network.has_exited()
            && run.network.workers().iter().all(|worker| worker.place.is_none())
    );
}

#[test]
fn others_go_on_after_an_error_and_nothing_hides_it() {
    for ending in ["0", "x <- A", "exit"] {
        let run = run(&format!("task A\n 1 / 0\ntask B\n 0\n 5 -> $out\n {ending}"));
        assert_eq!(
            (run.status, run.text.as_str(), run.network.deadlock()),
            (Status::Error, "5", None)
        );
        assert_eq!((run.network.task_state(0), run.network.line(0)), (State::Failed, Some(2)));
        assert!(run.network.failure(0).is_some() && run.network.failure(1).is_none());
    }
}

#[test]
fn a_deadlock_names_its_cycle_first() {
    let source = "task Idle\n x <- A\ntask A\n [1] -> B\ntask B\n x <- C\ntask C\n x <- A\ntask D\n 0\ntask E\n 0 -> D\ntask F\n x <- ?c";
    let Run { network, status, .. } = run(source);
    assert_eq!(
        (status, network.turns(), network.cycles()),
        (Status::Deadlock, 1, vec![vec![1, 2, 3]])
    );
    assert_eq!(
        network.deadlock().unwrap().located("", source),
        ":4:2: deadlock: A waits on line 4 to send [ 1 ] to B; B waits on line 6 to receive from C; \
         C waits on line 8 to receive from A; Idle waits on line 2 to receive from A; \
         E waits on line 12 to send 0 to D, which has finished; F waits on line 14 to receive from anyone"
    );
    assert_says(&run("task T[50]\n x <- ?c").network.deadlock().unwrap().message, "40 more tasks");
}

#[test]
fn input_ends_in_null() {
    assert_eq!(finish(start("task T[3]\n x <- $in\n x -> $out"), &[4, -2]).text, "4 | -2 | null");
}

#[test]
fn an_empty_pipe_blocks_only_its_readers() {
    let mut network =
        start("task Late\n 0\n x <- $in\ntask Early\n x <- $in\ntask Other\n x <- Late");
    let mut ports = Ports { open: true, ..Ports::default() };
    network.run(&mut ports, 100);
    assert_eq!(
        (network.turns(), network.status(&ports), network.deadlock()),
        (2, Status::Waiting, None)
    );
    assert_eq!(network.task_state(1), State::Receiving(Source::Input));
    assert!(told(&mut network, &mut ports).is_empty());
    ports.input.push(8);
    assert_eq!(network.status(&ports), Status::Running);
    assert_eq!(told(&mut network, &mut ports), ["Early reads 8 from $in", "Early finishes"]);
    ports.open = false;
    assert_eq!(
        told(&mut network, &mut ports),
        ["Late reads null from $in, which has ended", "Late finishes"]
    );
    assert_eq!((network.turns(), network.status(&ports)), (5, Status::Deadlock));
}

#[test]
fn only_the_seed_flag_shuffles() {
    let source = "task T[8]\n $index -> $out";
    let shuffled = |seed| {
        finish(
            start_with(source, &Conker::setup(&Flags { seed, ..Flags::default() }).unwrap()),
            &[],
        )
        .text
    };
    assert_eq!(shuffled(Some(1)), shuffled(Some(1)));
    assert_ne!(shuffled(Some(1)), shuffled(Some(2)));
    assert_ne!(shuffled(Some(0)), shuffled(None));
    let program = Conker::parse(&[source], &Setup::default()).unwrap();
    assert_eq!(
        finish(Conker::start(&program, &Setup::default(), 77), &[]).text,
        "0 | 1 | 2 | 3 | 4 | 5 | 6 | 7"
    );
    assert!(crate::machine::read_ron::<Setup>("(shuffle: 1)").is_err());
}

#[test]
fn a_blocked_task_is_not_busy_and_costs_nothing() {
    let source = "task Idle[500]\n x <- Main\ntask Main\n i = 0\n while i < 100\n  i = i + 1";
    let mut network = start(source);
    let mut ports = Ports::default();
    let mut record = Record::default();
    network.run(&mut ports, 1);
    network.step(&mut ports, &mut record);
    assert_eq!(record.busy.len(), 1);
    assert_eq!(
        (record.busy[0].0, &source[record.busy[0].1.unwrap().range()]),
        (500, "while i < 100")
    );
    assert_eq!(run(source).network.effort(), 500 + 202);
}

#[test]
fn fixed_tasks_come_last_and_are_not_the_players() {
    let setup = Setup {
        fixed: "task F[2]\n x <- Main\n x -> $out".into(),
        reserved: vec![Port::Out],
        shuffle: None,
    };
    let source = "task Main\n 5 -> F[1]";
    assert_eq!(Conker::size(&Conker::parse(&[source], &setup).unwrap()), 3);
    let Run { network, text, .. } = finish(start_with(source, &setup), &[]);
    assert_eq!((text.as_str(), network.workers_used(), network.workers().len()), ("5", 1, 3));
    assert_eq!(
        network.place(1).map(|span| (span.file, &setup.fixed[span.range()])),
        Some((1, "x <- Main"))
    );
    assert_says(&network.deadlock().unwrap().message, "F[0] waits on line 2 of the fixed tasks");
    assert_says(
        &refusal_with("task Main\n o = [$out]", &setup),
        "2:7: in this level only the fixed tasks may use `$out`",
    );
    assert_says(
        &refusal_with("task F\n 0", &setup),
        "1:6: this level already has a task named `F`",
    );
    let broken =
        Conker::check(&Setup { fixed: "task F\n (".into(), ..Setup::default() }).unwrap_err();
    assert_eq!(broken.span.map(|span| span.file), Some(1));
}
