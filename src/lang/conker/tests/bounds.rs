//! The stated limits, and programs that are large but within them.

use super::*;

/// Lines that leave `a` holding `2^doublings` zeros.
fn zeros(doublings: usize) -> String {
    format!("a = [0];{}", "a = a + a;".repeat(doublings))
}

#[test]
fn arrays_stop_growing_at_the_limit() {
    for growth in ["a = a + a", "a = [a, a]", "a = a..a", "a[0] = [a, a]", "a = a + b"] {
        let message = fault(&main(&format!("{}b = a;a = [1];loop; {growth}", zeros(16))));
        assert_says(&message, "an array may hold at most 1,000,000 values");
    }
    assert_says(
        &fault(&main("a = [];loop; a = [a]")),
        "an array may hold at most 1,000,000 values",
    );
}

#[test]
fn deep_arrays_are_compared_printed_and_dropped_without_recursion() {
    let run = run(&main(
        "a = 0;b = 0;i = 0;while i < 50000; a = [a]; b = [b]; i = i + 1;a == b -> $out;a -> $out;a = 0",
    ));
    assert_eq!(run.text, format!("true | {}0{}", "[ ".repeat(50_000), " ]".repeat(50_000)));
    assert_eq!(run.network.locals(0, 6).nth(1), Some(("b", "[ [ [ …".into())));
}

#[test]
fn many_tasks_cannot_each_hold_a_large_array() {
    let source = format!(
        "task T[40]\n x <- Main\n x[0] = 1\n{}",
        main(&(zeros(19) + "i = 0;while i < 40; a -> T[i]; i = i + 1"))
    );
    let run = run(&source);
    assert_says(
        &run.network.faults()[0].message,
        "all arrays together may hold at most 8,000,000 values",
    );
    assert_eq!(run.network.task_state(0), State::Done);
    assert!(run.network.weight() > 100_000_000 && run.network.weight() < 200_000_000);
}

#[test]
fn one_turn_does_bounded_work() {
    let relay = "task T[60]\n i = 0\n pair <- Main\n while i < 60 - $index\n  i = i + 1\n pair[0] == pair[1]\n";
    let source = relay.to_owned()
        + &main(
            &(zeros(18)
                + "a = a + a[0..200000];pair = [a, a + []];i = 0;while i < 60; pair -> T[i]; i = i + 1"),
        );
    assert_says(&fault(&source), "at most 16,000,000 values in one turn");
}

#[test]
fn a_printed_value_is_bounded() {
    let name = "N".repeat(100);
    let source = format!("task {name}\n a = [{name}]\n{} a -> $out", " a = a + a\n".repeat(18));
    assert_says(&fault(&source), "at most 16 MiB");
    let results = run(&format!(
        "task T[4]\n x <- {name}\n x\n{}",
        source.replace("a -> $out", "a -> T[0]\n a -> T[1]")
    ));
    let length =
        |task: usize| results.network.state()["tasks"][task]["result"].as_str().unwrap().len();
    assert!(length(1) < 100);
}

#[test]
fn copying_is_effort_but_growing_and_changing_in_place_are_not() {
    let effort = |lines: &str| {
        run(&main(&format!("{}i = 0;while i < 100; {lines}; i = i + 1", zeros(12))))
            .network
            .effort()
    };
    assert!(effort("b = a; b[0] = i") > 100 * 4096);
    assert!(effort("b = a + [i]") > 100 * 4096);
    assert!(effort("a[i] = i; a = a + [i]") < 10_000);
}

#[test]
fn texts_past_a_limit_are_refused() {
    let blocks: String = (1..300).map(|depth| format!("{}loop\n", " ".repeat(depth))).collect();
    let constants =
        |count: usize| (0..count).map(|number| format!(" {number}\n")).collect::<String>();
    for (source, why) in [
        (main(&"(".repeat(100_000)), "may nest at most 200 deep"),
        (main(&"[".repeat(100_000)), "may nest at most 200 deep"),
        (main(&"len(a[".repeat(1000)), "may nest at most 200 deep"),
        (main(&"1..".repeat(1000)), "may nest at most 200 deep"),
        (format!("task A\n{blocks}"), "blocks may nest at most 200 deep"),
        (main(&"n".repeat(101)), "a name has at most 100 characters"),
        ("task A[60000]\n 0\ntask B[60000]\n 0".into(), "at most 100,000 tasks"),
        (
            format!("task A\n{}", constants(61_000)),
            "a task may use at most 60,000 names and constants",
        ),
        (
            format!("task A[50000]\n{}", constants(100)),
            "all tasks together may use at most 4,000,000",
        ),
    ] {
        assert_says(&refusal(&source), why);
    }
}

#[test]
fn long_texts_need_no_stack() {
    assert_eq!(prints(&format!("0{} -> $out", " + 1".repeat(50_000))), "50000");
    assert_eq!(prints(&format!("x = 3;{}x -> $out", "-".repeat(50_001))), "-3");
    assert_eq!(prints(&format!("len([{}]) -> $out", "7,".repeat(100_000))), "100000");
    assert_eq!(
        prints(&format!("if null; 0;{}else; 1 -> $out", "else if null; 0;".repeat(10_000))),
        "1"
    );
    assert_eq!(prints(&format!("{}1{} -> $out", "(".repeat(200), ")".repeat(200))), "1");
}

#[test]
fn a_batch_hands_back_control() {
    for source in [main("loop; 0"), main("x = 0;loop; [x]"), "task T[3]\n loop\n  0".into()] {
        let mut network = start(&source);
        network.run(&mut Ports::default(), u64::MAX);
        assert!(network.effort() <= 2 * crate::machine::BATCH_EFFORT);
    }
}

#[test]
fn only_the_first_faults_are_kept() {
    let run = run("task T[1000]\n 1 / 0");
    assert_eq!((run.network.faults().len(), run.network.task_state(999)), (20, State::Failed));
}
