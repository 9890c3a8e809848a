//! The world format: a text map, a legend, and the ways in which a seed varies them.

mod check;
mod drawing;
mod error;
mod layout;
mod opening;
mod paint;
mod populate;
mod thing;

use std::collections::BTreeMap;

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

pub(super) use check::MAX_UNITS;
use drawing::KeptDrawing;
pub(super) use error::WorldError;
pub(super) use opening::Opening;
pub use paint::Brush;
use thing::{Amount, Plan, Thing};

use super::{Register, Side};
use crate::machine::{Diagnostic, read_ron};

/// The version of the world format that this build reads and writes.
const VERSION: u32 = 1;

/// The sandbox's worlds: each one's name and text.
pub const WORLDS: &[(&str, &str)] = &[
    ("yard", include_str!("../../../../assets/worlds/yard.ron")),
    ("caverns", include_str!("../../../../assets/worlds/caverns.ron")),
    ("frontier", include_str!("../../../../assets/worlds/frontier.ron")),
    ("foundry", include_str!("../../../../assets/worlds/foundry.ron")),
];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct World {
    version: u32,
    /// Rows from north to south. Short ones end in bedrock.
    map: Vec<String>,
    #[serde(default)]
    legend: BTreeMap<char, Vec<Thing>>,
    #[serde(default)]
    stretch: Vec<Stretch>,
    #[serde(default)]
    scatter: Vec<Scatter>,
    /// Names for the player's programs, if there are several.
    #[serde(default)]
    pub(super) programs: Vec<String>,
    /// The world's own programs, by name.
    #[serde(default)]
    pub(super) given: BTreeMap<String, String>,
    #[serde(skip)]
    kept: KeptDrawing,
}

/// A column or row of the map, from 0, and how many times it appears.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Stretch {
    Column(usize, Amount),
    Row(usize, Amount),
}

/// Puts things on some of the squares drawn with one symbol. No square is picked twice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Scatter {
    on: char,
    squares: Amount,
    #[serde(default)]
    pick: Pick,
    put: Vec<Thing>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
enum Pick {
    #[default]
    Anywhere,
    /// In reading order.
    First,
    /// Side by side in one row.
    Across,
    /// One below the other in one column.
    Down,
}

/// One robot in the middle of an empty floor.
impl Default for World {
    fn default() -> Self {
        const SIDE: usize = 201;
        const MIDDLE: usize = SIDE / 2;
        let mut map = vec![".".repeat(SIDE); SIDE];
        map[MIDDLE].replace_range(MIDDLE..=MIDDLE, "@");
        Self::drawn(map)
    }
}

impl World {
    fn drawn(map: Vec<String>) -> Self {
        Self {
            version: VERSION,
            map,
            legend: BTreeMap::new(),
            stretch: Vec::new(),
            scatter: Vec::new(),
            programs: Vec::new(),
            given: BTreeMap::new(),
            kept: KeptDrawing::default(),
        }
    }

    /// Parses and checks a world file. An error's span is in `text`.
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        #[derive(Deserialize)]
        #[serde(rename = "World")]
        struct Versioned {
            version: u32,
        }
        let world: Self = read_ron(text).map_err(|error| match read_ron(text) {
            Ok(Versioned { version }) if version != VERSION => {
                WorldError::version(version).placed(text)
            }
            _ => error,
        })?;
        world.check().map_err(|error| error.placed(text))?;
        Ok(world)
    }

    /// The text of a file that [`Self::read`] turns into this world again.
    pub fn to_text(&self) -> String {
        fn ron(value: &impl Serialize) -> String {
            let extensions = Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES;
            let one_line = ron::ser::PrettyConfig::new().depth_limit(0).escape_strings(false);
            ron::Options::default()
                .with_default_extension(extensions)
                .to_string_pretty(value, one_line)
                .unwrap_or_default()
        }
        fn entry((key, value): (impl Serialize, impl Serialize)) -> String {
            format!("{}: {}", ron(&key), ron(&value))
        }
        // Rows are escaped and not raw, so that they line up whichever of them hold bedrock.
        let row = |row: &String| ron::to_string(row).unwrap_or_default();
        let fields: [(_, _, Vec<_>); 6] = [
            ("map: [", ']', self.map.iter().map(row).collect()),
            ("legend: {", '}', self.legend.iter().map(entry).collect()),
            ("stretch: [", ']', self.stretch.iter().map(ron).collect()),
            ("scatter: [", ']', self.scatter.iter().map(ron).collect()),
            ("programs: [", ']', self.programs.iter().map(ron).collect()),
            ("given: {", '}', self.given.iter().map(entry).collect()),
        ];
        let mut text = format!("World(\n    version: {},\n", self.version);
        for (opening, closing, lines) in fields.iter().filter(|(.., lines)| !lines.is_empty()) {
            text +=
                &format!("    {opening}\n        {},\n    {closing},\n", lines.join(",\n        "));
        }
        text + ")\n"
    }

    /// How many programs the player writes.
    pub(super) fn own_programs(&self) -> usize {
        self.programs.len().max(1)
    }

    /// Calls `visit` on everything that the legend or a scatter can put down.
    fn each_thing(&self, mut visit: impl FnMut(&Thing)) {
        let lists = self.legend.values().chain(self.scatter.iter().map(|scatter| &scatter.put));
        lists.flatten().for_each(|thing| thing.each(&mut visit));
    }

    pub(super) fn has_mark(&self, name: &str) -> bool {
        let mut found = false;
        self.each_thing(|thing| found |= matches!(thing, Thing::Mark(mark) if mark == name));
        found
    }

    pub(super) fn presets(&self, register: Register) -> bool {
        let mut found = false;
        self.each_thing(|thing| {
            found |= thing.plan().is_some_and(|plan| plan.registers.contains_key(&register))
        });
        found
    }

    /// The number of the program that a robot runs: the player's come first, then those given.
    fn program_of(&self, plan: &Plan) -> Option<usize> {
        let Some(name) = &plan.program else { return (plan.side == Side::Player).then_some(0) };
        let given =
            || self.given.keys().position(|given| given == name).map(|at| self.own_programs() + at);
        self.programs.iter().position(|own| own == name).or_else(given)
    }
}
