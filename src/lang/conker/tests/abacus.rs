//! An abacus writes what a network does, or else gives up.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;

/// Lines of an abacus's kind. Some fail, at once or on some input. `;` starts another line.
const LINES: &[&str] = &[
    "n <- $in",
    "x <- $in;if x; n = x",
    "x <- $in;while x != null; a = a + [x]; x <- $in",
    "x <- $in;x = x == null;if x == false; 7 -> $out",
    "n -> $out",
    "n = (n * 7 + 3) % 11 - -n / 2",
    "m = 12 / n - n % m",
    "m = n * 4611686018427387904",
    "x = n < m;if x; n = m;else if n >= 2; m = n - 1",
    "m = n % 9;while m > 0; m = m - 2; m -> $out",
    "a = [n] + a",
    "a = a + a",
    "a = a[1..n]",
    "b = b + [m];b = [n] + b",
    "b = [n, m] + [1, 2] + b",
    "b = a;b[0] = m",
    "a[-1] = n",
    "a[n] -> $out",
    "b = a[1..len(a)]",
    "x = -1..n;b = a[x]",
    "if a != b; len(b) -> $out",
    "if a == n; exit",
    "if b != []; b[-1] -> $out",
    "if n > 3; exit",
    "if n == 2; late = 1",
    "late -> $out",
    "out = $out;$index -> out",
    "n = a",
    "a = [a]",
    "n + 1",
];

fn programs() -> impl Strategy<Value = String> {
    let task = || (select(&["", "[1]", "[3]"][..]), vec(select(LINES), 1..7));
    vec(task(), 1..3).prop_map(|tasks| {
        let task = |((count, lines), name): (&(&str, Vec<&str>), char)| {
            let lines = lines.join(";").replace(';', "\n ");
            format!("task {name}{count}\n n = 1\n m = 3\n a = [4, 5]\n b = []\n {lines}\n")
        };
        tasks.iter().zip('A'..).map(task).collect()
    })
}

fn reckon(source: &str, first: &[Value], more: &[Value]) -> Option<(Vec<Value>, u64)> {
    let done = Abacus::new(&start(source).program)?.run(first, &|| more.to_vec())?;
    Some((done.output, done.effort))
}

#[test]
fn an_abacus_writes_what_a_network_does_or_gives_up() {
    let reckoned = std::cell::Cell::new(0);
    let input = || vec(-2..6_i64, 0..5);
    proptest!(crate::machine::seeded(2000), |(source in programs(), first in input(), more in input())| {
        if let Some((output, effort)) = reckon(&source, &first, &more) {
            reckoned.set(reckoned.get() + 1);
            let run = finish(start(&source), &[first, more].concat());
            let text: Vec<_> = output.iter().map(Value::to_string).collect();
            prop_assert_eq!((run.status, run.text), (Status::Halted, text.join(" | ")));
            prop_assert!(effort <= run.network.effort());
        }
    });
    assert!(reckoned.get() > 500, "only {} programs were reckoned", reckoned.get());
}

#[test]
fn an_abacus_gives_up_on_tasks_that_meet_and_on_endless_work() {
    assert_eq!(reckon("task A\n 1 -> B\ntask B\n x <- A", &[], &[]), None);
    for endless in ["loop; x = null", "a = [0];loop; a = a + a", "loop; 1 -> $out"] {
        assert_eq!(reckon(&main(endless), &[], &[]), None, "{endless}");
    }
}

#[test]
fn more_input_is_asked_for_only_when_it_is_read() {
    let abacus = Abacus::new(&start(&main("x <- $in;x -> $out")).program).unwrap();
    assert_eq!(abacus.run(&[3], &|| unreachable!()).unwrap().output, [3]);
    assert_eq!(abacus.run(&[], &|| vec![4]).unwrap().output, [4]);
}
