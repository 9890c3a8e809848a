//! What the targets in `fuzz/` do with their bytes. Each panics if something that holds of any
//! input does not.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use crate::board::schedule::{date_and_time, time_left};
use crate::board::share::Shared;
use crate::board::tournament_file::TournamentFile;
use crate::lang::armok::Rules;
use crate::lang::bamul::WORLDS;
use crate::lang::{AnyMachine, Flags, Language, Setup};
use crate::machine::{Diagnostic, Ports, Record, Status, Value, decode};
use crate::puzzle::{CaseId, Journal, Level, Solution, Trial, find_built_in};

/// Runs are short, so that many are tried.
const TURNS: u64 = 300;
const EFFORT: u64 = 3000;
/// Ends each section of a language target's bytes.
const SEPARATOR: u8 = 1;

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
    compare_batches_with_steps(
        program.start(variant),
        Ports { open: variant % 5 == 4, ..Ports::with_input(values) },
        1 + variant % 97,
    );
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

fn assert_points_into(problem: &Diagnostic, text: &str) {
    let own = problem.span.filter(|span| span.file == 0);
    assert!(
        !problem.message.is_empty() && own.is_none_or(|span| text.get(span.range()).is_some()),
        "{problem:?}"
    );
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

/// `data` is a level, then any texts to try on it in place of the starting ones.
pub fn level(data: &[u8]) {
    let mut sections =
        data.split(|&byte| byte == SEPARATOR).map(|bytes| decode(bytes).unwrap_or_default());
    let text = sections.next().unwrap_or_default();
    let level = match Level::read(&text) {
        Ok(level) => Arc::new(level),
        Err(error) => return assert_points_into(&error, &text),
    };
    _ = (level.rules_hash(), level.case(CaseId::Fresh(1)), level.case(CaseId::Awkward(0)));
    let mut solution = Solution::starting(&level);
    solution.0.iter_mut().zip(sections).for_each(|(start, text)| *start = text);
    let Ok(programs) = solution.compile(&level) else { return };
    let case = level.case(CaseId::Scored(0)).expect("a level that loads has a case");
    let mut batched = Trial::new(level, &programs, case);
    let mut stepped = batched.clone();
    let mut journal = Journal::default();
    while batched.outcome().is_none()
        && batched.turn() < TURNS
        && batched.simulation.effort() < EFFORT
    {
        batched.run(50);
        (stepped.turn()..batched.turn()).for_each(|_| stepped.step(&mut journal));
    }
    let verdict = |trial: &Trial| {
        (trial.turn(), trial.outcome().cloned(), trial.referee.checklist(&trial.simulation.state()))
    };
    assert_eq!(verdict(&batched), verdict(&stepped));
}

/// `data` is a tournament's file.
pub fn tournament(data: &[u8]) {
    let Ok(text) = decode(data) else { return };
    let rounds = match TournamentFile::read(&text) {
        Ok(tournament) => tournament.rounds,
        Err(error) => return assert_points_into(&error, &text),
    };
    for round in rounds {
        assert!(round.terms.opens < round.terms.closes && !round.level.contains(['/', '\\']));
        _ = (time_left(round.terms.opens, round.terms.closes), date_and_time(round.terms.closes));
    }
}

/// `data` is tried as a code, as the compressed bytes inside one, and as the JSON inside those.
pub fn share(data: &[u8]) {
    let wrap = |packed: &[u8]| format!("deepworks1:{}.", URL_SAFE_NO_PAD.encode(packed));
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(data, 1);
    for code in [decode(data).unwrap_or_default(), wrap(data), wrap(&packed)] {
        if let Ok(shared) = Shared::parse(&code) {
            let again = Shared::parse(&shared.code()).expect("what was read can be shared again");
            assert_eq!(again, shared);
        }
    }
}
