//! How a level dresses a part's scene. None of it can change a run.

mod check;

use serde::Deserialize;

use crate::machine::Value;

/// In pixels of the art: to the right, and down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
pub struct Offset(pub i16, pub i16);

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Staging {
    pub workers: Vec<StagedWorker>,
    /// Those that belong to no worker.
    pub displays: Vec<Display>,
    pub signs: Vec<Sign>,
    /// Where the tasks that are not staged go.
    pub crew: Option<CrewArea>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StagedWorker {
    /// Of an Orc, a task, a family of tasks or a port.
    pub name: String,
    #[serde(default)]
    pub at: Option<Offset>,
    /// From one member of a family to the next.
    #[serde(default = "usual_step")]
    pub step: Offset,
    /// How many of a family stand in a row, and the way from one row to the next.
    #[serde(default)]
    pub wrap: Option<(u16, Offset)>,
    #[serde(default)]
    pub looks: Option<Look>,
    #[serde(default)]
    pub displays: Vec<Display>,
}

fn usual_step() -> Offset {
    Offset(64, 0)
}

/// A task's furniture, or an Orc's headgear.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub enum Look {
    Desk,
    Cabinet,
    Chute,
    Lift,
    Engine,
    Scales,
    Anvil,
    Postbox,
    Horned,
    Crested,
    Crowned,
}

impl Look {
    pub fn is_for_orcs(self) -> bool {
        matches!(self, Self::Horned | Self::Crested | Self::Crowned)
    }
}

/// Some values of the run, drawn in the scene.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Display {
    pub shows: Shown,
    /// How many of the first values are passed over.
    #[serde(default)]
    pub skip: usize,
    /// The most that are looked at, after those.
    #[serde(default)]
    pub take: Option<usize>,
    /// A value that stands for an empty place.
    #[serde(default)]
    pub empty: Option<Value>,
    pub drawn: Drawing,
    /// From its worker, if it has one.
    #[serde(default)]
    pub at: Offset,
    #[serde(default)]
    pub caption: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub enum Shown {
    Variable(String),
    /// From this address on.
    Memz(u32),
    Spleen(u32),
    Sak,
    Bag,
    /// The case's.
    Input,
    Expected,
    /// What has come to this part and is not yet read.
    Unread,
    /// The level's.
    Output,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Drawing {
    Label,
    /// A bar for each value, which is full at `most`.
    Bars(Bars),
    /// A thing for each value, with the value on it.
    Stack(Places),
    /// As many things as the value.
    Heap(Places),
    /// A position for each value, with `from` at the start.
    Track {
        from: Value,
        to: Value,
        length: u16,
        #[serde(default)]
        towards: Way,
        /// Without one, the worker rides.
        #[serde(default)]
        rider: Option<Thing>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bars {
    #[serde(default = "one")]
    pub places: u16,
    pub most: Value,
    #[serde(default = "usual_bar_height")]
    pub height: u16,
    /// From one bar to the next, if not by how many there are.
    #[serde(default)]
    pub pitch: Option<u16>,
}

fn one() -> u16 {
    1
}

fn usual_bar_height() -> u16 {
    32
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Places {
    pub of: Thing,
    pub places: u16,
    #[serde(default)]
    pub towards: Way,
    /// From one place to the next, if not the size of the thing.
    #[serde(default)]
    pub pitch: Option<u16>,
    /// How many places make a line.
    #[serde(default)]
    pub wrap: Option<u16>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
pub enum Way {
    #[default]
    Right,
    Left,
    Up,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub enum Thing {
    Slab,
    Crate,
    Wagon,
    Letter,
    Coin,
    Gem,
    Passenger,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sign {
    pub text: String,
    pub at: SignPlace,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub enum SignPlace {
    /// Over a tile of a cave.
    Tile(u32),
    /// On a square of a mine.
    Square(u16, u16),
    Pixel(i16, i16),
}

/// By its top left corner.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CrewArea {
    pub at: Offset,
    pub size: (u16, u16),
}
