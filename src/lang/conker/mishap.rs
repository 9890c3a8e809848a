//! What goes wrong for tasks short of an error, in words.

use super::{Deed, Network, TaskEvent};
use crate::machine::{Mishap, Severity};

pub fn of(event: &TaskEvent, network: &Network) -> Option<Mishap> {
    let name = &event.name;
    match event.deed {
        Deed::Exits if !network.program.tasks[event.task].fixed => {
            Some(Mishap::new(Severity::Major, format!("{name} ended the whole run with `exit`")))
        }
        Deed::Reads { value: None } => {
            let mishap = Mishap::new(Severity::Major, format!("{name} read null from `$in`"));
            Some(Mishap { symptom: Some("null".into()), ..mishap.because("the input had run out") })
        }
        Deed::Finishes { .. } => {
            let mishap = Mishap::new(Severity::Major, format!("{name} ran out of statements"));
            let mishap = mishap.because(if network.program.tasks[event.task].fixed {
                "its work was done, and it passes no more values"
            } else {
                "a task that should go on needs a `loop`"
            });
            Some(Mishap { symptom: Some(format!(" {name}, which has finished")), ..mishap })
        }
        _ => None,
    }
}
