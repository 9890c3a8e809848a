//! Reading, varying, painting and writing worlds.

use std::collections::BTreeSet;

use super::*;
use Material::*;

#[test]
fn each_mistake_has_a_place_and_a_cause() {
    let legend = |things: &str| world(&["@a"], &format!("legend: {{'a': [{things}]}}"));
    let stretched =
        |rest: &str| world(&["a"], &format!("stretch: [Column(0, (1, 512)), Row(0, 512)], {rest}"));
    for (text, place, cause) in [
        ("World(version: 2, grid: [])".into(), "version", "world format 2"),
        (world(&["@.", ".é"], ""), "é", "at [1, 1] of the map is not in the legend"),
        (world(&[], ""), "map:", "1 to 512 squares"),
        (world(&[&"@".repeat(513)], ""), "map:", "1 to 512 squares"),
        (world(&[".."], ""), "map:", "needs a robot"),
        (world(&["@"], "legend: {'#': []}"), "'#'", "fixed meaning"),
        (world(&["@"], "stretch: [Row(7, 2)]"), "7", "there is no row 7"),
        (world(&["@"], "stretch: [Column(0, (0, 2))]"), "map:", "1 to 512 squares"),
        (world(&["@"], "stretch: [Column(0, 2000000000)]"), "0", "1 to 512 squares"),
        (
            world(&["@"], "scatter: [(on: 'x', squares: 1, put: [])]"),
            "on:",
            "no floor drawn with 'x'",
        ),
        (world(&["@"], r#"programs: ["p", "p"]"#), "\"p\"", "two programs"),
        (world(&["@"], r#"given: {"p": "N Q"}"#), "Q", "not a command"),
        (legend("Deposit(Iron, 10000)"), "'a'", "from 0 to 9,999"),
        (legend("Chance(5, [Loose(Iron, -1)])"), "'a'", "from 0 to 9,999"),
        (legend("Chance(101, [])"), "'a'", "0 to 100"),
        (legend("OneOf([])"), "'a'", "something to choose"),
        (legend("Site(stages: 0, becomes: Depot())"), "'a'", "stages must be from 1"),
        (legend("Robot(hp: 4, max_hp: 2)"), "'a'", "more than `max_hp`"),
        (legend("Robot(max_hp: 0)"), "'a'", "`max_hp` must be"),
        (legend("Robot(cargo: {Iron: 5})"), "'a'", "capacity of 4"),
        (legend("Wreck(hp: 1)"), "'a'", "a wreck has no"),
        (legend(r#"Robot(program: "lost")"#), "'a'", "not among"),
        (legend(r#"Depot(program: "p")"#), "'a'", "runs no program"),
        (legend(r#"Mark("")"#), "'a'", "a name is"),
        (stretched("legend: {'a': [Robot()]}"), "map:", "4,096 units"),
        (stretched(r#"legend: {'a': [Mark("m")]}"#), "map:", "1,024 marked"),
        (stretched("legend: {'a': [All([]), All([])]}"), "map:", "300,000 things"),
    ] {
        let error = World::read(&text).unwrap_err();
        assert_eq!(&text[error.span.unwrap().range()], place, "{}", error.message);
        assert!(error.message.contains(cause), "{}", error.message);
    }
    let endless = "All([".repeat(100_000);
    for things in [
        "Loose(Iron, (3, 1))",
        "Loose(Iron, (1, 2, 3))",
        "Loose(Tin, 1)",
        "Robot(hpp: 1)",
        &endless,
    ] {
        assert!(World::read(&legend(things)).unwrap_err().span.is_some_and(|span| span.start > 40));
    }
}

/// Every different thing that `look` sees over many seeds.
fn variety<T: Ord>(text: &str, look: impl Fn(&Mine) -> T) -> Vec<T> {
    (0..100)
        .map(|seed| look(&start(text, &[""], seed)))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

/// The map, with `i` where there is iron.
fn picture(mine: &Mine) -> String {
    let symbol = |spot| match (mine.ground.is_floor(spot), mine.ground.square(spot).deposits[Iron])
    {
        (false, _) => '#',
        (_, 0) => '.',
        _ => 'i',
    };
    let row = |y| (0..mine.ground.width).map(|x| symbol(Spot::new(x, y))).collect::<String>();
    (0..mine.ground.height).map(row).collect::<Vec<_>>().join("/")
}

#[test]
fn a_seed_varies_amounts_and_choices() {
    let loose = |things: &str| {
        variety(&world(&["@a"], &format!("legend: {{'a': [{things}]}}")), |mine| {
            mine.ground.total.loose.to_string()
        })
    };
    assert_eq!(loose("Loose(Coal, (0, 2))"), ["1 coal", "2 coal", "nothing"]);
    assert_eq!(loose("Chance(0, [Loose(Coal, 1)]), Chance(100, [Loose(Gold, 1)])"), ["1 gold"]);
    assert_eq!(
        loose("OneOf([Loose(Coal, 1), All([Loose(Iron, 1), Loose(Gold, 1)])])"),
        ["1 coal", "1 iron, 1 gold"]
    );
    assert_eq!(loose("Loose(Coal, 1), Chance(50, [Bedrock])"), ["1 coal", "nothing"]);
    let hp = variety(&world(&["a"], "legend: {'a': [Robot(hp: (4, 5))]}"), |mine| {
        (mine.units[0].hp, mine.units[0].max_hp)
    });
    assert_eq!(hp, [(4, 5), (5, 5)]);
}

#[test]
fn a_seed_stretches_the_map_and_scatters_things() {
    let stretched = world(&["@#.", "."], "stretch: [Column(1, (0, 1)), Row(1, (1, 2))]");
    assert_eq!(variety(&stretched, picture), [".#./.##", ".#./.##/.##", "../.#", "../.#/.#"]);
    let scatter = |how: &str| {
        variety(
            &world(
                &["xxx", "x@x"],
                &format!("scatter: [(on: 'x', {how}, put: [Deposit(Iron, 1)])]"),
            ),
            picture,
        )
    };
    assert_eq!(scatter("squares: 4"), [".ii/i.i", "i.i/i.i", "ii./i.i", "iii/..i", "iii/i.."]);
    assert_eq!(scatter("squares: 9"), ["iii/i.i"]);
    assert_eq!(scatter("squares: (3, 4), pick: First"), ["iii/...", "iii/i.."]);
    assert_eq!(scatter("squares: 2, pick: Across"), [".ii/...", "ii./..."]);
    assert_eq!(scatter("squares: 2, pick: Down"), ["..i/..i", "i../i.."]);
    assert_eq!(scatter("squares: 3, pick: Down"), [".../..."]);
}

#[test]
fn facts_list_what_the_seed_made() {
    let legend = r#"legend: {'a': [Deposit(Gold, (1, 9)), Loose(Coal, 2), Wreck(side: Hostile)],
        'b': [Mark("m"), Site(stages: 6, becomes: Depot())]}"#;
    let text = world(&[".a", "b@"], legend);
    for seed in 0..5 {
        let gold = start(&text, &[""], seed).ground.total.deposits[Gold].into();
        let things = [
            [1, 0, 21, gold],
            [1, 0, 113, 2],
            [1, 0, 1, 0],
            [0, 1, 5, 0],
            [0, 1, 4, 6],
            [1, 1, 2, 3],
        ];
        assert_eq!(Bamul::facts(&setup(&text), seed), [&[2, 2, 6], things.as_flattened()].concat());
    }
}

#[test]
fn every_sandbox_world_has_every_kind_of_thing_and_is_written_back_unchanged() {
    for (name, text) in WORLDS {
        let world = setup(text).world;
        assert_eq!(World::read(&world.to_text()).as_ref(), Ok(&world), "{name}");
        let mine = start(text, &[""], 0);
        let has = |fits: fn(&Unit) -> bool| mine.units.iter().any(fits);
        assert!(
            has(|unit| unit.kind == Kind::Depot) && has(Unit::is_wreck) && !mine.sites.is_empty(),
            "{name}"
        );
        assert!(
            has(|unit| unit.side == Side::Hostile) && has(|unit| unit.side == Side::Neutral),
            "{name}"
        );
        let Square { deposits, loose } = mine.ground.total;
        assert!(deposits[Iron] > 0 && deposits[Gold] > 0 && !loose.is_empty(), "{name}");
    }
}

#[test]
fn every_brush_paints_one_square_once_and_can_be_saved() {
    let text = WORLDS[1].1;
    let seed = 3;
    let spot = Spot::new(1, 0);
    let before = start(text, &[""], seed);
    let mut world = setup(text).world;
    let mut seen = BTreeSet::new();
    for brush in Brush::all() {
        assert_eq!(
            [world.paint(seed, spot, brush), world.paint(seed, spot, brush)],
            [Ok(true), Ok(false)]
        );
        assert_eq!(World::read(&world.to_text()).as_ref(), Ok(&world), "{}", brush.label());
        seen.insert(start(&world.to_text(), &[""], 0).describe(spot));
    }
    assert_eq!(seen.len(), Brush::all().len() - 1, "only erasing looks like another brush");
    assert_eq!(world.paint(seed, spot, Brush::Bedrock), Ok(true));
    let after = start(&world.to_text(), &[""], 99);
    assert_eq!(
        (after.ground, after.sites, after.units.len()),
        (before.ground, before.sites, before.units.len())
    );
}

#[test]
fn a_brush_refuses_to_spoil_the_world() {
    let mut painted = setup(&world(&["@."], "")).world;
    let before = painted.clone();
    assert!(
        painted.paint(0, HOME, Brush::Erase).unwrap_err().to_string().contains("needs a robot")
    );
    assert!(
        painted
            .paint(0, Spot::new(2, 0), Brush::Floor)
            .unwrap_err()
            .to_string()
            .contains("off the map")
    );
    assert_eq!(painted, before);
}

#[test]
fn a_clone_of_a_large_world_weighs_only_what_has_changed() {
    let text = world(
        &["@i", "ii"],
        "legend: {'i': [Deposit(Iron, 5)]}, stretch: [Column(1, 199), Row(1, 199)]",
    );
    let run = Run::new(&text, &["=T11 ED ED"], &[]);
    assert!(run.mine.weight() < 1000);
    assert!((1000..16_000).contains(&run.go(99).mine.weight()));
}

#[test]
fn a_world_that_is_set_up_once_starts_as_one_that_is_set_up_anew() {
    let varied = [
        "legend: {'a': [Loose(Iron, 2), Chance(50, [Deposit(Gold, (0, 3))]), Depot(cargo: {Coal: 1})]}",
        "legend: {'a': [OneOf([Loose(Coal, 1), All([Loose(Iron, (1, 2)), Deposit(Iron, 1)])])]}",
        "legend: {'a': [Bedrock, Loose(Iron, (1, 4))], 'b': [Loose(Iron, (1, 4)), Mark(\"m\")]}",
        "legend: {'a': [Bedrock], 'b': []}, scatter: [(on: 'a', squares: 1, put: [Loose(Ruby, 1)])]",
        "legend: {'a': [Loose(Iron, (1, 4))]}, scatter: [
            (on: '.', squares: (1, 2), pick: Across, put: [Deposit(Coal, (1, 3))]),
            (on: '.', squares: 2, put: [Chance(60, [Loose(Gold, 1)])]),
        ]",
        "legend: {'a': [Chance(50, [Robot()])]}",
        "legend: {'a': [Depot(hp: (1, 3))]}",
        "legend: {'a': []}, scatter: [(on: '.', squares: 1, put: [Bedrock])]",
        "legend: {'a': [Loose(Iron, 1)]}, stretch: [Column(1, (1, 3))]",
    ];
    let mut set_up_once = 0;
    for rest in varied {
        let rows = if rest.contains("'b'") { ["@a.b", "ba.."] } else { ["@a..", ".a.."] };
        let setup = setup(&world(&rows, rest));
        let program = Bamul::parse(&["=X3 +YX E"], &setup).unwrap();
        for seed in 0..20 {
            let anew = setup.world.populate(program.chains.clone(), seed);
            assert_eq!(Bamul::start(&program, &setup, seed), anew, "{rest} with seed {seed}");
        }
        set_up_once += usize::from(program.opening.get().unwrap().is_some());
    }
    assert_eq!(set_up_once, 5);
}
