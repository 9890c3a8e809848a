//! What holds for any program.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::machine::Unwatched;

/// Lines that seldom fail, so that runs are long. `;` starts another line.
const LINES: &[&str] = &[
    "n = n + 1",
    "n = (n * 7 + 3) % 11 - -n / 2",
    "n = n % 9;while n > 0; n = n - 2",
    "if n % 2 == 0; n -> $out;else if a == b; b = [n]",
    "a = a + [n]",
    "a = [n] + a[0..1] + [b]",
    "b = a",
    "b = [[n, b]];b[0][1] = a;b[0][0] = n..a",
    "a[-1] = b",
    "a[0] = n",
    "b = a[-1]",
    "[a, n + 1][0]",
    "b <- $in",
    "b -> $out",
    "b <- ?c",
    "b <- ?c;a -> c",
    "a -> other",
    "n + 1 -> other",
    "b <- other",
    "if n > 20; exit",
    "if n == 7; b + 1",
];

fn programs() -> impl Strategy<Value = String> {
    let body = || (any::<bool>(), prop::collection::vec(select(LINES), 1..7));
    // With 64 instances there are too many tasks for the shortcut that takes few.
    (body(), body(), select(&[1, 1, 2, 3, 3, 64][..])).prop_map(|(first, second, count)| {
        let task = |name: &str, other: &str, (looped, lines): (bool, Vec<&str>)| {
            let opener = if looped { "loop" } else { "if true" };
            let lines = lines.join(";").replace(';', "\n  ");
            format!(
                "task {name}\n other = {other}\n n = 1\n a = [0]\n b = a\n {opener}\n  {lines}\n"
            )
        };
        task(&format!("A[{count}]"), "B", first) + &task("B", "A[-1]", second)
    })
}

/// Lines that a sprint can nearly always take, unless they overflow or come late.
const NUMBER_LINES: &[&str] = &[
    "n = n + 1",
    "n = (n * 7 + 3) % 11 - n / 2",
    "m = n * m - m / (n * n + 1) + n % 3",
    "m = n % 9;while m > 0; m = m - 2",
    "if n < m; n = m",
    "if true; m = list[1] + len(list)",
    "n -> left",
    "n + 1 -> right",
    "m <- left",
    "n <- right",
    "n -> Hub",
    "m <- Hub",
    "if n == 9; n -> $out",
    "if n == 8; m <- ?c",
];

/// Four tasks, of which any may name any other. Some loop, and some come to an end.
fn programs_of_numbers() -> impl Strategy<Value = String> {
    let body = || (0..4_usize, prop::collection::vec(select(NUMBER_LINES), 1..5));
    prop::collection::vec(body(), 4).prop_map(|bodies| {
        let names = ["A", "B", "C", "Hub"];
        let task = |(index, (opener, lines)): (usize, &(usize, Vec<&str>))| {
            let opener = ["loop", "loop", "while n < 12", "if true"][*opener];
            let [name, left, right] = [0, 3, 1].map(|step| names[(index + step) % 4]);
            let lines = lines.join(";").replace(';', "\n  ");
            let lines = if name == "Hub" { lines.replace("Hub", "B") } else { lines };
            format!(
                "task {name}\n left = {left}\n right = {right}\n list = [4, 5]\n n = {index}\n \
                 m = (n + 1) * (n + 1) - n * n * (n + 1)\n {opener}\n  {lines}\n"
            )
        };
        bodies.iter().enumerate().map(task).collect()
    })
}

#[test]
fn a_sprint_equals_single_steps_or_changes_nothing() {
    let taken = std::cell::Cell::new(0);
    let cases = (programs_of_numbers(), prop::collection::vec(1..40_u64, 12));
    proptest!(crate::machine::seeded(600), |((source, sprints) in cases)| {
        let mut stepped = start(&source);
        let mut ports = Ports::default();
        for turns in sprints {
            let mut sprinted = stepped.clone();
            if stepped.status(&ports) == Status::Running && sprinted.sprint(turns) {
                taken.set(taken.get() + 1);
                let end = stepped.turns() + turns;
                while stepped.turns() < end && stepped.status(&ports) == Status::Running {
                    stepped.step(&mut ports, &mut Unwatched);
                }
            }
            assert_alike(&sprinted, &stepped);
            for _ in 0..3 {
                if stepped.status(&ports) == Status::Running {
                    stepped.step(&mut ports, &mut Unwatched);
                }
            }
        }
    });
    assert!(taken.get() > 500, "only {} sprints were taken", taken.get());
}

fn assert_alike(a: &Network, b: &Network) {
    assert_eq!((a.turns, a.effort, a.alive, a.exited), (b.turns, b.effort, b.alive, b.exited));
    assert_eq!((&a.runners, &a.slots, &a.heap), (&b.runners, &b.slots, &b.heap));
    assert_eq!(
        (&a.ready, &a.readers, &a.faults, &a.shuffle),
        (&b.ready, &b.readers, &b.faults, &b.shuffle)
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_batch_equals_single_steps(
        source in programs(), shuffle: Option<u64>, open: bool, batches in prop::collection::vec(1..25u64, 20),
    ) {
        let mut batched = start_with(&source, &Setup { shuffle, ..Setup::default() });
        let mut ports = Ports { open, ..Ports::with_input([1, 2]) };
let mut watched = batched.clone(); let mut unwatched = batched.clone(); let mut watched_ports = ports.clone();
        for turns in batches {
            if batched.status(&ports).is_over() {
                break;
            }
            let before = (batched.turns(), ports.output.len(), batched.faults().len());
            batched.run(&mut ports, turns);
            prop_assert!((1..=turns).contains(&(batched.turns() - before.0)));
            while watched.turns() < batched.turns() {
                // Only the last turn of a batch may write, fail or stop.
                prop_assert_eq!((watched_ports.output.len(), watched.faults().len()), (before.1, before.2));
                prop_assert!(watched.turns() == before.0 || watched.status(&watched_ports) == Status::Running);
                // A snapshot shares the arrays, which must make no difference.
                let _snapshot = unwatched.clone();
                unwatched.step(&mut watched_ports.clone(), &mut Unwatched);
                watched.step(&mut watched_ports, &mut Record::default());
            }
            assert_alike(&batched, &watched);
            assert_alike(&batched, &unwatched);
            prop_assert_eq!(&ports, &watched_ports);
            for ports in [&mut ports, &mut watched_ports].into_iter().filter(|_| open && turns % 3 == 0) {
                ports.input.push(5);
            }
        }
    }

    #[test]
    fn a_clone_replays_and_no_array_is_leaked(source in programs(), split in 0..60) {
        let advance = |network: &mut Network, ports: &mut Ports, turns: i32| {
            for _ in 0..turns {
                if !network.status(ports).is_over() {
                    network.step(ports, &mut Unwatched);
                }
            }
        };
let mut network = start(&source); let mut ports = Ports::with_input(0..5);
        advance(&mut network, &mut ports, split);
let mut copy = network.clone(); let mut copy_ports = ports.clone();
        advance(&mut network, &mut ports, 60);
        advance(&mut copy, &mut copy_ports, 60);
        assert_alike(&network, &copy);
        prop_assert_eq!(ports, copy_ports);

        network.slots.iter().for_each(|&value| network.heap.release(value));
        prop_assert_eq!(network.heap.held, network.program.heap.held);
    }

    #[test]
    fn no_text_upsets_the_parser_or_the_editor(words in prop::collection::vec(select(WORDS), 0..14), noise: String) {
        for source in [format!("task A\n {}", words.concat()), words.concat() + &noise] {
            match Conker::parse(&[&source], &Setup::default()) {
                Ok(program) => {
                    program.channels();
                    let mut network = Conker::start(&program, &Setup::default(), 0);
                    if network.status(&Ports::default()) == Status::Running {
                        network.run(&mut Ports::default(), 50);
                    }
                }
                Err(error) => prop_assert!(source.get(error.span.unwrap().range()).is_some()),
            }
            let spans: Vec<_> = Conker::highlight(&source).into_iter().map(|(span, _)| span).collect();
            prop_assert!(spans.iter().all(|span| source.get(span.range()).is_some()));
            prop_assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start));
            (0..source.len() + 2).for_each(|offset| _ = Conker::help(&source, offset));
            Conker::notes(&source);
            Conker::warnings(&source, &Setup::default());
        }
    }
}

const WORDS: &[&str] = &[
    "task ", "if ", "else", "while ", "loop", "exit", "len", "x", "A", "é", "1", "$in", "$out",
    "$", "->", "<-", "?", "=", "==", "+", "-", "..", ",", "(", ")", "[", "]", " ", "\n", "\n ",
    "\n  ", "\t", "#",
];
