//! What each chapter's tour says.

/// The part of the workbench that a step rings.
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
pub enum Awaits {
    Next,
    Typing,
    Running,
    Rewinding,
}

pub struct Step {
    pub anchor: Anchor,
    pub awaits: Awaits,
    pub text: &'static str,
}

const RUN: Step = Step {
    anchor: Anchor::Run,
    awaits: Awaits::Running,
    text: "When it looks right, press Run, or `F5`. A wrong program costs nothing.",
};

const ARMOK: &[Step] = &[
    Step {
        anchor: Anchor::Brief,
        awaits: Awaits::Typing,
        text: "This is your task. Read it, then type your program in the editor just below. \
               Hover over any instruction to see what it does.",
    },
    RUN,
    Step {
        anchor: Anchor::Scene,
        awaits: Awaits::Next,
        text: "Each dwarf does one task a turn. Drag to look around, and click a dwarf to \
               follow him.",
    },
    Step {
        anchor: Anchor::Timeline,
        awaits: Awaits::Rewinding,
        text: "Time runs backwards too. Drag this timeline, or press `F7`, to see any turn again.",
    },
    Step {
        anchor: Anchor::Inspector,
        awaits: Awaits::Next,
        text: "The goal is on the left, and every dwarf's orders on the right. Fewer turns win \
               better medals. `F1` opens the manual.",
    },
];

const BAMUL: &[Step] = &[
    Step {
        anchor: Anchor::Brief,
        awaits: Awaits::Typing,
        text: "BAMUL drives robots. Each letter is an action that takes some turns; `N S E W` \
               move. Type below, and hover for help.",
    },
    RUN,
    Step {
        anchor: Anchor::Scene,
        awaits: Awaits::Next,
        text: "The ring shows how far an action has got. Hover over a square to see what lies \
               there.",
    },
    Step {
        anchor: Anchor::Inspector,
        awaits: Awaits::Next,
        text: "Registers and cargo are here. A FALSE test skips the next command: step with `F8` \
               and `F7` to watch it happen.",
    },
];

const ORCISH: &[Step] = &[
    Step {
        anchor: Anchor::Inspector,
        awaits: Awaits::Next,
        text: "You program an Orc by talking to it. Click the Say box below and enter `2 3 +`. \
               He answers at once, and the game explains his glares.",
    },
    Step {
        anchor: Anchor::Brief,
        awaits: Awaits::Typing,
        text: "Your solution is what you would say, written in the editor below. Numbaz are hex, \
               and spaces matter.",
    },
    RUN,
    Step {
        anchor: Anchor::Scene,
        awaits: Awaits::Next,
        text: "One token is heard each turn. The slabs beside the Orc are its sak. Rewind to see \
               any moment again.",
    },
];

const CONKER: &[Step] = &[
    Step {
        anchor: Anchor::Brief,
        awaits: Awaits::Typing,
        text: "Conker tasks all run at once, and pass values with `->` and `<-`. Type below; \
               indentation makes a block.",
    },
    RUN,
    Step {
        anchor: Anchor::Scene,
        awaits: Awaits::Next,
        text: "Values travel along the vines. A sender waits until its receiver is ready, and \
               the other way round.",
    },
    Step {
        anchor: Anchor::Inspector,
        awaits: Awaits::Next,
        text: "The Lanes tab shows when each task worked and when it waited. Waiting is where \
               the turns go.",
    },
];

const LINKED: &[Step] = &[
    Step {
        anchor: Anchor::Editor,
        awaits: Awaits::Next,
        text: "Several workforces share one clock here. Each has its own tab; `Ctrl+PageDown` \
               goes to the next.",
    },
    Step {
        anchor: Anchor::Scene,
        awaits: Awaits::Next,
        text: "What one part writes travels down a pipe and becomes the next one's input. A \
               reader waits while its writer lives.",
    },
    RUN,
];

pub fn script(chapter: &str) -> &'static [Step] {
    match chapter {
        "armok" => ARMOK,
        "bamul" => BAMUL,
        "orcish" => ORCISH,
        "conker" => CONKER,
        "linked" => LINKED,
        _ => &[],
    }
}
