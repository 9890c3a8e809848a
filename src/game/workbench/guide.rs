//! Leads a new player through their first level, and through their first in each language.

use bevy_egui::egui::{self, Align2, Frame, Rect, Stroke, StrokeKind, vec2};

use super::Workbench;
use crate::game::player::Player;
use crate::game::theme::palette::{GOLD, RAISED, TEXT};
use crate::game::theme::{at_right, button, dim, prose};
use crate::puzzle::Level;

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Brief,
    Editor,
    Run,
    Scene,
    Timeline,
    Inspector,
}

/// What the player does to move on, besides pressing Next.
#[derive(Clone, Copy, PartialEq)]
enum Cue {
    Next,
    Types,
    Runs,
    Rewinds,
}

type Step = (Anchor, Cue, &'static str);

const RUN: Step = (
    Anchor::Run,
    Cue::Runs,
    "When it looks right, press Run, or `F5`. A wrong program costs nothing.",
);

fn script(chapter: &str) -> &'static [Step] {
    use {Anchor::*, Cue::*};
    match chapter {
        "armok" => &[
            (
                Brief,
                Types,
                "This is your task. Read it, then type your program in the editor just below. Hover over any instruction to see what it does.",
            ),
            RUN,
            (
                Scene,
                Next,
                "Each dwarf does one task a turn. Drag to look around, and click a dwarf to follow him.",
            ),
            (
                Timeline,
                Rewinds,
                "Time runs backwards too. Drag this timeline, or press `F7`, to see any turn again.",
            ),
            (
                Inspector,
                Next,
                "The goal is on the left, and every dwarf's orders on the right. Fewer turns win better medals. `F1` opens the manual.",
            ),
        ],
        "bamul" => &[
            (
                Brief,
                Types,
                "BAMUL drives robots. Each letter is an action that takes some turns; `N S E W` move. Type below, and hover for help.",
            ),
            RUN,
            (
                Scene,
                Next,
                "The ring shows how far an action has got. Hover over a square to see what lies there.",
            ),
            (
                Inspector,
                Next,
                "Registers and cargo are here. A FALSE test skips the next command: step with `F8` and `F7` to watch it happen.",
            ),
        ],
        "orcish" => &[
            (
                Inspector,
                Next,
                "You program an Orc by talking to it. Click the Say box below and enter `2 3 +`. He answers at once, and the game explains his glares.",
            ),
            (
                Brief,
                Types,
                "Your solution is what you would say, written in the editor below. Numbaz are hex, and spaces matter.",
            ),
            RUN,
            (
                Scene,
                Next,
                "One token is heard each turn. The slabs beside the Orc are its sak. Rewind to see any moment again.",
            ),
        ],
        "conker" => &[
            (
                Brief,
                Types,
                "Conker tasks all run at once, and pass values with `->` and `<-`. Type below; indentation makes a block.",
            ),
            RUN,
            (
                Scene,
                Next,
                "Values travel along the vines. A sender waits until its receiver is ready, and the other way round.",
            ),
            (
                Inspector,
                Next,
                "The Lanes tab shows when each task worked and when it waited. Waiting is where the turns go.",
            ),
        ],
        "linked" => &[
            (
                Editor,
                Next,
                "Several workforces share one clock here. Each has its own tab; `Ctrl+PageDown` goes to the next.",
            ),
            (
                Scene,
                Next,
                "What one part writes travels down a pipe and becomes the next one's input. A reader waits while its writer lives.",
            ),
            RUN,
        ],
        _ => &[],
    }
}

pub struct Guide {
    steps: &'static [Step],
    anchors: [Rect; 6],
    /// The text and the turn when the present step began, or was last looked at.
    seen: Option<(u64, u64)>,
}

impl Guide {
    pub fn for_level(level: &Level, player: &Player) -> Self {
        let seen = player.settings.guides_seen.contains(level.chapter());
        Self {
            steps: if seen { &[] } else { script(level.chapter()) },
            anchors: [Rect::NOTHING; 6],
            seen: None,
        }
    }

    pub fn end(&mut self) {
        self.steps = &[];
    }

    pub fn anchor(&mut self, anchor: Anchor, rect: Rect) {
        self.anchors[anchor as usize] = rect;
    }
}

impl Workbench {
    pub(super) fn lead(&mut self, ctx: &egui::Context, player: &mut Player) {
        player.overlays.hold_result = false;
        if std::mem::take(&mut player.overlays.replay_guide) {
            self.guide = Guide::for_level(&self.level, player);
        }
        let Some(&(anchor, cue, text)) = self.guide.steps.first() else { return };
        let (turn, started) = self
            .playback
            .as_ref()
            .map_or((0, false), |it| (it.turn(), it.is_started() && it.history.revision() == 0));
        let now = (egui::Id::new(&self.solution().0).value(), turn);
        let (text_before, turn_before) = self.guide.seen.replace(now).unwrap_or(now);
        let mut passed = usize::from(match cue {
            Cue::Next => false,
            Cue::Types => now.0 != text_before || started,
            Cue::Runs => started,

            Cue::Rewinds => turn < turn_before && started,
        });
        // The result would hide the rest of the lesson, so it waits for the lesson to end.
        player.overlays.hold_result =
            started && !self.guide.steps.iter().any(|step| step.1 == Cue::Runs);
        if !player.overlays.is_modal() {
            let clicked = self.callout(ctx, anchor, text, player.overlays.triumph.is_some());
            self.wants_focus |= clicked > 0;
            passed = passed.max(clicked);
        }
        self.guide.steps = &self.guide.steps[passed..];
        if self.guide.steps.is_empty() || player.overlays.triumph.is_some() {
            player.settings.guides_seen.insert(self.level.chapter().into());
        }
    }

    /// Returns how many steps the player's click passes.
    fn callout(&self, ctx: &egui::Context, anchor: Anchor, text: &str, medal_waits: bool) -> usize {
        let (target, scene) = (
            self.guide.anchors[anchor as usize],
            self.guide.anchors[Anchor::Scene as usize].shrink(12.0),
        );
        let painter =
            ctx.layer_painter(egui::LayerId::new(egui::Order::Middle, "guide ring".into()));
        let target = if target.height() < 40.0 { target.expand(5.0) } else { target };
        painter.rect_stroke(
            target.intersect(ctx.content_rect()),
            2.0,
            Stroke::new(2.0, GOLD),
            StrokeKind::Inside,
        );
        let (pivot, at) = match anchor {
            Anchor::Brief | Anchor::Editor => (Align2::LEFT_TOP, scene.left_top()),
            Anchor::Run | Anchor::Inspector => (Align2::LEFT_BOTTOM, scene.left_bottom()),
            Anchor::Timeline => (Align2::CENTER_BOTTOM, target.center_top() - vec2(0.0, 16.0)),
            Anchor::Scene => (Align2::RIGHT_TOP, scene.right_top() + vec2(0.0, 30.0)),
        };
        let left = self.guide.steps.len();
        let area = egui::Area::new(egui::Id::new(("guide", left)))
            .pivot(pivot)
            .fixed_pos(at)
            .order(egui::Order::Middle);
        let shown = area.show(ctx, |ui| {
            let frame = Frame::window(ui.style())
                .fill(RAISED)
                .stroke(Stroke::new(2.0, GOLD))
                .inner_margin(10);
            let contents = frame.show(ui, |ui| {
                ui.set_width(320.0);
                ui.label(prose(text, TEXT));
                if medal_waits {
                    ui.label(prose("You passed. The medal comes when this tour ends.", GOLD));
                }
                let row = ui.horizontal(|ui| {
                    let all = script(self.level.chapter()).len();
                    ui.label(dim(format!("{} of {all}", all + 1 - left)).small());
                    at_right(ui, |ui| {
                        let next = ui
                            .add(button("", if left == 1 { "Done" } else { "Next" }).primary(GOLD))
                            .clicked();
                        if left > 1 && ui.add(button("", "Skip")).clicked() {
                            left
                        } else {
                            usize::from(next)
                        }
                    })
                });
                row.inner
            });
            contents.inner
        });
        shown.inner
    }
}
