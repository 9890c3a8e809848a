//! Many turns of a few tasks, taken a task at a time.
//!
//! While tasks only reckon, and pass numbers to partners whom they name, the order in which they
//! are run changes nothing. So each runs until it blocks, on a clock of its own, and a rendezvous
//! happens at the later of the two clocks. A sprint works on a copy, which is thrown away if a task
//! does anything else.

mod course;

use super::batch::{FEW_TASKS, bits};
use super::code::Action;
use super::heap::Heap;
use super::{Network, Source, State, queue};
use course::{Course, FINISH, Step};

impl Network {
    /// Takes from one to `turns` turns and returns true, or else changes nothing. There must be
    /// no more than a [few](FEW_TASKS) tasks, which act in order.
    #[inline(never)]
    pub(super) fn sprint(&mut self, turns: u64) -> bool {
        let Some(mut course) = Course::new(self) else { return false };
        let mut lanes = [Lane::EMPTY; FEW_TASKS];
        for (task, runner) in self.runners.iter().enumerate() {
            let place = course.place_of(task, runner.at);
            lanes[task] = Lane { state: runner.state, place, ..Lane::EMPTY };
        }
        let to_run = bits(&self.ready);
        let sprint = Sprint { course: &mut course, heap: &self.heap, lanes: &mut lanes, to_run };
        let Some(effort) = sprint.run(turns) else { return false };
        self.effort += effort;
        self.take_over(&course, &lanes[..self.runners.len()]);
        true
    }

    fn take_over(&mut self, course: &Course, lanes: &[Lane]) {
        course.write_back(&mut self.slots);
        self.turns += lanes.iter().map(|lane| lane.clock).max().unwrap_or(0);
        self.ready.clear();
        let mut new_senders = Vec::new();
        for (task, lane) in lanes.iter().enumerate().filter(|(_, lane)| lane.clock > 0) {
            if let State::Sending { to } = self.runners[task].state {
                queue::leave(&mut self.runners, task, to);
            }
            self.runners[task].state = lane.state;
            self.runners[task].at = course.instruction_at(task, lane.place);
            match lane.state {
                State::Working => self.ready.push(task as u32),
                State::Sending { to } => new_senders.push((lane.clock, task, to)),
                State::Done => self.alive -= 1,
                State::Receiving(_) | State::Failed => {}
            }
        }
        // They queue in the order in which they blocked.
        new_senders.sort();
        for (_, task, to) in new_senders {
            queue::join(&mut self.runners, task, to);
        }
    }
}

/// One task during a sprint.
#[derive(Clone, Copy)]
struct Lane {
    state: State,
    /// The step that it does next, or is blocked on.
    place: u8,
    /// The last turn of the sprint in which it has acted or been unblocked.
    clock: u64,
}

impl Lane {
    const EMPTY: Self = Self { state: State::Done, place: FINISH, clock: 0 };
}

/// Its methods give `None` if the sprint has to be given up. They are inlined, so that the numbers
/// stay in registers.
struct Sprint<'a> {
    course: &'a mut Course,
    heap: &'a Heap,
    lanes: &'a mut [Lane; FEW_TASKS],
    /// A bit for each task that can go further.
    to_run: u64,
}

impl Sprint<'_> {
    /// Gives the effort.
    #[inline(always)]
    fn run(mut self, turns: u64) -> Option<u64> {
        let mut effort = 0;
        while self.to_run != 0 {
            let task = self.to_run.trailing_zeros() as usize;
            self.to_run &= self.to_run - 1;
            effort += self.run_task(task, turns)?;
        }
        Some(effort)
    }

    /// Until it blocks, ends or has no turns left. Gives the turns in which it has acted.
    #[inline(always)]
    fn run_task(&mut self, task: usize, turns: u64) -> Option<u64> {
        use Action::*;
        let Lane { mut place, clock: start, .. } = self.lanes[task];
        let mut clock = start;
        let mut waited = 0;
        let mut state = State::Working;
        while clock < turns {
            let step = self.course.step(place);
            let a = || self.course.number(step.a);
            let b = || self.course.number(step.b);
            let number = || i64::from(step.number);
            let items = || self.heap.items(a() as usize);
            let result = match step.action {
                Some(Add) => a().checked_add(b())?,
                Some(Subtract) => a().checked_sub(b())?,
                Some(Multiply) => a().checked_mul(b())?,
                Some(Divide) => a().checked_div(b())?,
                Some(Remainder) => a().checked_rem(b())?,
                Some(AddNumber) => a().checked_add(number())?,
                Some(MultiplyByNumber) => a().checked_mul(number())?,
                Some(DivideByNumber) => a().checked_div(number())?,
                Some(RemainderByNumber) => a().checked_rem(number())?,
                Some(Copy) => a(),
                Some(Index) => items().get(usize::try_from(b()).ok()?)?.int()?,
                Some(Len) => items().len() as i64,
                Some(Test) => {
                    place = step.branch(place, a(), b());
                    clock += 1;
                    continue;
                }
                Some(TestNumber) => {
                    place = step.branch(place, a(), number());
                    clock += 1;
                    continue;
                }
                Some(Send | Receive) => {
                    clock += 1;
                    let partner = usize::from(step.b) % FEW_TASKS;
                    let next = step.after(place);
                    state = self.offer_to_meet(task, partner, *step)?;
                    if state != State::Working {
                        break;
                    }
                    let met_at = clock.max(self.lanes[partner].clock);
                    self.lanes[partner].clock = met_at;
                    waited += met_at - clock;
                    clock = met_at;
                    place = next;
                    continue;
                }
                Some(End) => break,
                _ => return None,
            };
            place = step.after(place);
            clock += u64::from(step.ends_turn);
            self.course.set(step.into, result);
        }
        if place == FINISH {
            state = State::Done;
        }
        self.lanes[task] = Lane { state, place, clock };
        Some(clock - start - waited)
    }

    /// Does a send or a receive if the partner is waiting for it. Gives the task's state after.
    #[inline(always)]
    fn offer_to_meet(&mut self, task: usize, partner: usize, own: Step) -> Option<State> {
        let theirs = *self.course.step(self.lanes[partner].place);
        let (send, receive) = match (own.action, self.lanes[partner].state) {
            (Some(Action::Send), State::Receiving(Source::Task(from))) if from == task => {
                (own, theirs)
            }
            (Some(Action::Send), State::Receiving(Source::Anyone)) => return None,
            (Some(Action::Send), _) => return Some(State::Sending { to: partner }),
            (_, State::Sending { to }) if to == task => (theirs, own),
            _ => return Some(State::Receiving(Source::Task(partner))),
        };
        theirs.action?;
        self.course.set(receive.into, self.course.number(send.a));
        self.lanes[partner].state = State::Working;
        self.lanes[partner].place = theirs.next;
        self.to_run |= 1 << partner;
        Some(State::Working)
    }
}
