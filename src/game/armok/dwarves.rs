//! The dwarves: walking, working and dying.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::lineup::{CROWD, Lineup, Stance, line_up_dwarves};
use super::{STRIKE_PHASE, SYSTEMS, middle};
use crate::game::run::Interpreter;
use crate::game::scene::{
    Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, Spray, TurnFrame, Worker,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{Pic, pic, pic_at};
use crate::game::theme::palette::GOLD;
use crate::lang::armok::{Armok, Death, Deed, Task};

/// How many different dwarves the sheet has.
const LOOKS: usize = 6;
const IDLE_RATE: f32 = 1.6;
/// The tasks a second that are mimed when turns pass too fast to follow.
const MIME_RATE: f32 = 4.0;
const FRAMES_PER_STRIDE: f32 = 4.0;
/// The most rocks in a small sack, and in a middling one.
const SACK_SIZES: [i64; 2] = [7, 40];

/// From the feet of a dwarf who faces right.
const BODY: Rect = Rect { min: pos2(-9.0, -26.0), max: pos2(9.0, 0.0) };
const SACK: Vec2 = vec2(-7.0, -10.0);
const SACK_MOUTH: Vec2 = vec2(-7.0, -14.0);
const HANDS: Vec2 = vec2(-6.0, -14.0);
const LOAD_LABEL: Vec2 = vec2(-11.0, -20.0);
const OVER_HEAD: Vec2 = vec2(0.0, -27.0);
const SUNK_IN_MAGMA: Vec2 = vec2(0.0, 4.0);
/// From the middle of a tile's floor: where a pick strikes the next, and where a rock lands.
const STRUCK: Vec2 = vec2(19.0, -10.0);
const LANDING: Vec2 = vec2(0.0, -3.0);
const THROW_HEIGHT: f32 = 12.0;

/// By his index in the fortress.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dwarf(pub usize);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Interpreter<Armok>, Lineup>();
    app.add_systems(
        Update,
        (line_up_dwarves, spawn_dwarves).chain().in_set(PoseSet::Spawn).in_set(SYSTEMS),
    );
    app.add_systems(Update, pose_dwarves.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_dwarves(frames: Frames<Armok>, lineups: Query<&Lineup>, mut dwarves: Spawner<Dwarf>) {
    for frame in frames.iter() {
        let Ok(lineup) = lineups.get(frame.scene.entity) else { continue };
        dwarves.keep_with(frame.scene, lineup.keys().copied().map(Dwarf), |dwarf| Worker(dwarf.0));
    }
}

fn pose_dwarves(
    frames: Frames<Armok>,
    lineups: Query<&Lineup>,
    mut dwarves: Query<(&Dwarf, Pose)>,
) {
    for frame in frames.iter() {
        let Ok(lineup) = lineups.get(frame.scene.entity) else { continue };
        for (Dwarf(index), mut figure) in frame.scene.figures(&mut dwarves) {
            let dwarf = Moment::new(&frame, index, &lineup[&index]);
            figure.in_layer(Layer::Workers, dwarf.stance.rank);
            figure.set_hit_box(BODY.translate(dwarf.stance.feet.to_vec2()));
            dwarf.show_load(&mut figure);
            figure.show(dwarf.body());
            dwarf.show_flying_rock(&mut figure);
            if frame.scene.view.shows_labels() {
                dwarf.show_labels(&mut figure);
            }
        }
    }
}

/// One dwarf, part of the way through a turn.
struct Moment<'a, 'f> {
    frame: &'a TurnFrame<'f, Armok>,
    stance: &'a Stance,
    index: usize,
    tile: usize,
    rocks: i64,
    death: Option<Death>,
    is_walking: bool,
    faces_left: bool,
}

impl<'a, 'f> Moment<'a, 'f> {
    fn new(frame: &'a TurnFrame<'f, Armok>, index: usize, stance: &'a Stance) -> Self {
        let after = &frame.after.dwarves[index];
        let before = frame.before.dwarves.get(index).unwrap_or(after);
        Self {
            frame,
            stance,
            index,
            tile: after.position,
            rocks: if frame.phase < STRIKE_PHASE { before.rocks } else { after.rocks },
            death: after.death(),
            is_walking: frame.phase < 1.0 && after.position != before.position,
            faces_left: after.last == Task::Left,
        }
    }

    /// The place at this offset from his feet, mirrored if he faces left.
    fn at(&self, offset: Vec2) -> Pos2 {
        self.stance.feet + if self.faces_left { vec2(-offset.x, offset.y) } else { offset }
    }

    fn sprite(&self, action: &str) -> String {
        format!("dwarf{}/{action}", self.index % LOOKS)
    }

    fn body(&self) -> Placed {
        let frame = self.frame;
        let picture = match (self.death, self.stance.deed) {
            _ if self.is_walking => {
                pic(&self.sprite("walk"), (frame.phase * FRAMES_PER_STRIDE) as usize)
            }
            (Some(death), _) => {
                let sunk = if death == Death::Magma { SUNK_IN_MAGMA } else { Vec2::ZERO };
                let remains = pic_at(&self.sprite(death.name()), self.stance.dying);
                return remains.standing(self.stance.feet + sunk);
            }
            (None, Some(deed)) => self.at_task(deed),
            (None, None) => pic(&self.sprite("idle"), frame.cycle(IDLE_RATE) + self.index),
        };
        picture.flipped(self.faces_left).standing(self.stance.feet)
    }

    fn at_task(&self, deed: Deed) -> Pic {
        let frame = self.frame;
        let mimed = (frame.options.clock * MIME_RATE).fract();
        let action = match deed {
            Deed::Walks { .. } => "walk",
            Deed::Mines { .. } => "mine",
            Deed::Dumps { dropped: true } | Deed::Appraises { dropped: true } => "dump",
            Deed::Dumps { dropped: false } | Deed::AwaitsTrader => {
                return pic(&self.sprite("idle"), frame.cycle(IDLE_RATE));
            }
            _ => "work",
        };
        pic_at(&self.sprite(action), if frame.phase < 1.0 { frame.phase } else { mimed })
    }

    fn show_load(&self, figure: &mut Figure) {
        if self.death.is_some() {
            return;
        }
        figure.attach("shadow", pic("shadow", 0).centred(self.stance.feet));
        if self.rocks > 0 {
            let size = SACK_SIZES.partition_point(|&most| most < self.rocks);
            figure.attach(
                "load",
                pic("dwarf/sack", size).flipped(self.faces_left).centred(self.at(SACK)),
            );
        }
    }

    fn show_flying_rock(&self, figure: &mut Figure) {
        let feet = self.stance.feet;
        let second_half = (self.frame.phase - 0.5) * 2.0;
        match self.stance.deed {
            Some(Deed::Mines { got: true, .. }) => {
                let face = pos2(middle(self.tile), 0.0) + STRUCK;
                let seed = (self.index as i32).wrapping_add(self.frame.run.turn() as i32);
                figure.attach("rock", thrown(face, feet + SACK_MOUTH, second_half));
                figure.attach("spark", Placed::puff("spark", face, second_half));
                figure.spray(Spray { count: 4, colour: GOLD, seed }, face, second_half);
            }
            Some(Deed::Dumps { dropped: true } | Deed::Appraises { dropped: true }) => {
                let landing = pos2(middle(self.tile - 1), 0.0) + LANDING;
                let splash = if self.tile == 1 { "spark" } else { "dust" };
                figure
                    .attach("rock", thrown(feet + HANDS, landing, self.frame.phase / STRIKE_PHASE));
                figure.attach("splash", Placed::puff(splash, landing, second_half));
            }
            _ => {}
        }
    }

    fn show_labels(&self, figure: &mut Figure) {
        figure.in_layer(Layer::Names, self.stance.rank);
        let stands_out = self.death.is_none() && self.stance.crowd < CROWD;
        if self.rocks > 0 && (stands_out || figure.is_selected) {
            figure.label("rocks", PixelText::plate(self.rocks, GOLD), self.at(LOAD_LABEL));
        }
        if let Some((name, at)) = &self.stance.name {
            figure.label("name", name.clone(), *at);
        }
        if figure.is_selected {
            figure.point_at(self.at(OVER_HEAD), Color32::WHITE, self.frame.options.clock);
        }
    }
}

/// A rock in flight, as `progress` goes from 0 to 1.
fn thrown(from: Pos2, to: Pos2, progress: f32) -> Option<Placed> {
    let arc = vec2(0.0, 4.0 * THROW_HEIGHT * progress * (1.0 - progress));
    (0.0..1.0)
        .contains(&progress)
        .then(|| pic("cave/stone", 0).centred(from.lerp(to, progress) - arc))
}
