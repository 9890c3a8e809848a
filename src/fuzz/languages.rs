//! Programs, in the editor and running.

use std::sync::Arc;

use super::{EFFORT, SEPARATOR, TURNS, assert_points_into};
use crate::lang::armok::Rules;
use crate::lang::bamul::WORLDS;
use crate::lang::conker::{self, Abacus, Conker};
use crate::lang::{AnyMachine, Flags, Lang, Language, Program, Setup};
use crate::machine::{Machine, Output, Ports, Record, Status, Unwatched, Value, decode};
use crate::puzzle::find_built_in;

/// `data` is a program, then a level's id or any bytes to pick a setup by, then the program's
/// input.
pub fn language(name: &str, data: &[u8]) {
    let language = Language::named(name).expect("a target is named for its language");
    let mut sections = data.splitn(3, |&byte| byte == SEPARATOR);
    let [program, choice, input] = std::array::from_fn(|_| sections.next().unwrap_or_default());
    let Ok(source) = decode(program) else { return };
    let variant = choice.iter().map(|&byte| u64::from(byte)).sum::<u64>();
    let setup = pick_setup(language, choice, variant);
    ask_as_editor(&setup, &source);

    let sources = vec![source.as_str(); setup.programs().len().max(1)];
    let program = match setup.parse(&sources) {
        Ok(program) => program,
        Err(error) => return assert_points_into(&error, &source),
    };
    _ = (program.size(), program.canonical());
    let values = decode(input).ok().and_then(|text| language.read_input(&text).ok());
    let values = values.unwrap_or_else(|| {
        input.iter().map(|&byte| Value::from(byte as i8) << (byte % 8 * 8)).collect()
    });
    if let Program::Conker(program, conker) = &program
        && conker.shuffle.is_none()
    {
        compare_abacus_with_steps(program, conker, &values);
    }
    let mut machine = program.start(variant);
    if variant % 7 < 3 {
        machine.set_unshown();
    }
    let ports = Ports { open: variant % 5 == 4, ..Ports::with_input(values) };
    compare_batches_with_steps(machine, ports, 1 + variant % 97);
}

fn pick_setup(language: Language, choice: &[u8], variant: u64) -> Setup {
    let level = str::from_utf8(choice).ok().and_then(find_built_in);
    let part = level
        .iter()
        .flat_map(|level| &level.parts)
        .find(|part| part.language.language() == language);
    let flags = Flags {
        rules: Some(if variant % 4 == 3 { Rules::Classic } else { Rules::Deep }),
        world: WORLDS.get(variant as usize % (WORLDS.len() + 1)).map(|(_, text)| (*text).into()),
        cell_bits: Some(if variant.is_multiple_of(2) { 16 } else { 32 }),
        seed: (variant % 3 == 2).then_some(variant),
    };
    part.map_or_else(
        || language.setup(&flags).expect("the flags are sound"),
        |part| part.language.clone(),
    )
}

/// Asks all that the editor asks.
fn ask_as_editor(setup: &Setup, source: &str) {
    let language = setup.language();
    let mut end = 0;
    for (span, _) in language.highlight(source) {
        assert!(
            end <= span.start && source.get(span.range()).is_some(),
            "{span:?} overlaps or splits a character"
        );
        end = span.end;
    }
    (0..=4).for_each(|quarter| _ = language.help(source, source.len() * quarter / 4));
    assert!(language.notes(source).iter().all(|note| source.is_char_boundary(note.offset)));
    setup.warnings(source).iter().for_each(|warning| assert_points_into(warning, source));
    source.lines().for_each(|line| _ = language.opens_block(line));
}

/// What an abacus says that a program writes must be what it writes.
fn compare_abacus_with_steps(
    program: &Arc<conker::Program>,
    setup: &conker::Setup,
    input: &[Value],
) {
    let Some(reckoning) = Abacus::new(program).and_then(|abacus| abacus.run(input, &Vec::new))
    else {
        return;
    };
    let mut network = Conker::start(program, setup, 0);
    let mut ports = Ports::with_input(input.iter().copied());
    while !network.status(&ports).is_over() {
        network.step(&mut ports, &mut Unwatched);
    }
    assert_eq!(network.status(&ports), Status::Halted);
    assert!(reckoning.output.into_iter().map(Output::Number).eq(ports.output));
    assert!(reckoning.effort <= network.effort());
}

/// Runs a machine in batches, and its clone in watched steps. The two must agree.
fn compare_batches_with_steps(mut batched: AnyMachine, mut ports: Ports, batch: u64) {
    let mut stepped = batched.clone();
    let mut stepped_ports = ports.clone();
    let mut record = Record::default();
    while !batched.status(&ports).is_over() && batched.turns() < TURNS && batched.effort() < EFFORT
    {
        let turn = batched.turns();
        let written = ports.output.len();
        batched.run(&mut ports, batch);
        assert!((1..=batch).contains(&(batched.turns() - turn)));
        while stepped.turns() < batched.turns() {
            let goes_on = stepped.status(&stepped_ports) == Status::Running
                && stepped_ports.output.len() == written;
            assert!(
                goes_on || stepped.turns() == turn,
                "a batch ran past turn {}",
                stepped.turns()
            );
            record.clear();
            stepped.step(&mut stepped_ports, &mut record);
            record.events.iter().take(4).for_each(|event| assert!(!event.to_string().is_empty()));
        }
        assert_eq!(
            (batched.effort(), batched.status(&ports)),
            (stepped.effort(), stepped.status(&stepped_ports))
        );
        if batched.status(&ports) == Status::Waiting {
            for ports in [&mut ports, &mut stepped_ports] {
                ports.input.push(turn as Value % 128);
                ports.open = turn % 3 != 2;
            }
        }
    }
    assert_eq!(ports, stepped_ports);
    assert_eq!((batched.faults(), batched.deadlock()), (stepped.faults(), stepped.deadlock()));
    assert_eq!(
        (batched.workers_used(), batched.workers()),
        (stepped.workers_used(), stepped.workers())
    );
    assert_eq!(batched.state(), stepped.state());
}
