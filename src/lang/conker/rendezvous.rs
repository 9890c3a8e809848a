//! Sending and receiving. Each of these gives whether the task is still working afterwards.

use super::code::{END, Op};
use super::error::{Outcome, RunError};
use super::heap::Value;
use super::limits::MAX_PRINTED;
use super::network::NOBODY;
use super::print::BRIEF_LEN;
use super::{Deed, Network, Source, State, TaskEvent, queue};
use crate::machine::{Ports, Read, Watch};

/// A task at a send or a receive. Looking these up once for both sides is much of a rendezvous's
/// speed.
#[derive(Clone, Copy)]
pub struct Endpoint<'a> {
    pub task: usize,
    /// Where its slots start.
    pub base: usize,
    pub op: &'a Op,
}

impl Network {
    #[inline(always)]
    pub(super) fn send<W: Watch<TaskEvent>>(
        &mut self,
        me: Endpoint,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut W,
    ) -> bool {
        let value = self.slots[me.base + usize::from(me.op.a)];
        let to = match self.slots[me.base + usize::from(me.op.b)] {
            Value::Task(to) if to != me.task && value != Value::Unset => to,
            Value::Out
                if !W::ON
                    && let Value::Int(number) = value
                    && ports.foresees(number) =>
            {
                ports.write(number);
                return self.move_on(me.task, me.op.next, watch);
            }
            _ => {
                return match self.write(me.task, me.op, ports) {
                    Ok(()) => {
                        watch.event(|| {
                            self.event(me.task, Deed::Writes { value: self.show(value, BRIEF_LEN) })
                        });
                        self.move_on(me.task, me.op.next, watch)
                    }
                    Err(why) => self.fail(me.task, why, watch),
                };
            }
        };
        let anyone = match self.runners[to].state {
            State::Receiving(Source::Task(from)) if from == me.task => false,
            State::Receiving(Source::Anyone) => true,
            _ => {
                queue::join(&mut self.runners, me.task, to);
                return false;
            }
        };
        let receiver = self.unblock(to, code);
        if anyone {
            self.put(to, receiver.op.b, Value::Task(me.task));
        }
        self.pass(value, me.task, receiver, watch);
        self.resume(receiver, watch);
        self.move_on(me.task, me.op.next, watch)
    }

    /// A send to anything but another task.
    #[inline(never)]
    fn write(&mut self, task: usize, op: &Op, ports: &mut Ports) -> Outcome<()> {
        let surprises = ports.surprises;
        match (self.read(task, op.a)?, self.read(task, op.b)?) {
            (Value::Int(number), Value::Out) => ports.write(number),
            (value, Value::Out) => {
                self.check_turn_work()?;
                let printed = self.print(value, MAX_PRINTED);
                self.add_work(printed.as_ref().map_or(MAX_PRINTED, String::len));
                ports.write_other(printed.map_err(|_| RunError::PrintTooLong)?.into());
            }
            (_, channel) => return Err(self.no_channel("send to", channel)),
        }
        self.must_stop_batch |= ports.surprises != surprises;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn receive(
        &mut self,
        me: Endpoint,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        let Endpoint { task, base, op } = me;
        let channel = self.slots[base + usize::from(op.b)];
        let source = match channel {
            Value::Task(from) if from != task => {
                if matches!(self.runners[from].state, State::Sending { to } if to == task) {
                    return self.take(from, me, code, watch);
                }
                Source::Task(from)
            }
            Value::In if self.read_input(task, op, ports, watch) => {
                return self.move_on(task, op.next, watch);
            }
            Value::In => {
                self.readers.push_back(task as u32);
                Source::Input
            }
            _ => {
                let why = self
                    .read(task, op.b)
                    .map_or_else(|why| why, |value| self.no_channel("receive from", value));
                return self.fail(task, why, watch);
            }
        };
        self.runners[task].state = State::Receiving(source);
        false
    }

    #[inline(always)]
    pub(super) fn receive_any(
        &mut self,
        me: Endpoint,
        code: &[Op],
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        let from = self.runners[me.task].first;
        if from == NOBODY {
            self.runners[me.task].state = State::Receiving(Source::Anyone);
            return false;
        }
        self.put(me.task, me.op.b, Value::Task(from as usize));
        self.take(from as usize, me, code, watch)
    }

    /// Completes a receive from a task that is already offering.
    #[inline(always)]
    fn take(
        &mut self,
        from: usize,
        me: Endpoint,
        code: &[Op],
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        queue::leave(&mut self.runners, from, me.task);
        let sender = self.unblock(from, code);
        self.pass(self.slots[sender.base + usize::from(sender.op.a)], from, me, watch);
        self.resume(sender, watch);
        self.move_on(me.task, me.op.next, watch)
    }

    #[inline(always)]
    fn pass(&mut self, value: Value, from: usize, to: Endpoint, watch: &mut impl Watch<TaskEvent>) {
        self.heap.share(value);
        let old = std::mem::replace(&mut self.slots[to.base + usize::from(to.op.into)], value);
        self.heap.release(old);
        watch.event(|| {
            let to_name = self.program.tasks[to.task].name.clone();
            self.event(
                from,
                Deed::Sends { to: to.task, to_name, value: self.show(value, BRIEF_LEN) },
            )
        });
    }

    /// Moves a blocked task past its send or receive, which the caller then completes.
    #[inline(always)]
    fn unblock<'a>(&mut self, task: usize, code: &'a [Op]) -> Endpoint<'a> {
        let runner = &mut self.runners[task];
        let op = &code[runner.at as usize];
        runner.state = State::Working;
        runner.at = op.next;
        Endpoint { task, base: runner.base as usize, op }
    }

    /// Lets an unblocked task act from the next turn, if it has anything left to do.
    #[inline(always)]
    fn resume(&mut self, endpoint: Endpoint, watch: &mut impl Watch<TaskEvent>) {
        if endpoint.op.next == END {
            self.finish(endpoint.task, watch)
        } else {
            self.woken.push(endpoint.task as u32)
        }
    }

    /// Gives whether there was anything to read, the end of the input included.
    #[inline]
    fn read_input(
        &mut self,
        task: usize,
        op: &Op,
        ports: &mut Ports,
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        let value = match ports.read() {
            Read::Value(number) => Some(number),
            Read::Ended => None,
            Read::NotYet => return false,
        };
        self.put(task, op.into, value.map_or(Value::Null, Value::Int));
        watch.event(|| self.event(task, Deed::Reads { value }));
        true
    }

    /// Gives what has come down the pipe to the tasks that were waiting for it, before anyone else
    /// can take it.
    pub(super) fn serve_readers(
        &mut self,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut impl Watch<TaskEvent>,
    ) {
        while let Some(task) = self.readers.front().map(|&task| task as usize) {
            let op = &code[self.runners[task].at as usize];
            if !self.read_input(task, op, ports, watch) {
                break;
            }
            self.readers.pop_front();
            self.effort += 1;
            let reader = self.unblock(task, code);
            self.resume(reader, watch);
        }
    }

    #[cold]
    fn no_channel(&self, verb: &'static str, value: Value) -> Box<RunError> {
        Box::new(match value {
            Value::Task(_) => RunError::OwnChannel { verb },
            Value::In => RunError::SendToInput,
            Value::Out => RunError::ReceiveFromOutput,
            Value::Array(cell) if matches!(self.heap.items(cell), [Value::Task(_), ..]) => {
                RunError::ArrayAsChannel { verb }
            }
            _ => RunError::NotChannel { verb, found: self.show(value, BRIEF_LEN) },
        })
    }
}
