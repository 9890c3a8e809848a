//! Sending and receiving. Each of these gives whether the task is still working afterwards.

use super::code::Op;
use super::heap::Value;
use super::limits::MAX_PRINTED;
use super::network::NOBODY;
use super::print::BRIEF;
use super::{Deed, Happening, Network, Source, State};
use crate::machine::{Output, Ports, Read, Watch};

impl Network {
    #[inline(always)]
    pub(super) fn send(
        &mut self,
        task: usize,
        op: &Op,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut impl Watch<Happening>,
    ) -> bool {
        let value = self.slot(task, op.a);
        let to = match self.slot(task, op.b) {
            Value::Task(to) if to != task && value != Value::Unset => to,
            _ => {
                return match self.write(task, op, ports) {
                    Ok(()) => {
                        watch.event(|| self.happening(task, Deed::Writes { value: self.show(value, BRIEF) }));
                        self.move_on(task, op.next, watch)
                    }
                    Err(why) => self.fail(task, &why, watch),
                };
            }
        };
        let anyone = match self.runners[to].state {
            State::Receiving(Source::Task(from)) if from == task => false,
            State::Receiving(Source::Anyone) => true,
            _ => {
                self.join_queue(task, to);
                return false;
            }
        };
        let taking = &code[self.runners[to].at as usize];
        if anyone {
            self.put(to, taking.b, Value::Task(task));
        }
        self.pass(value, task, to, taking.into, watch);
        self.wake(to, taking.next, watch);
        self.move_on(task, op.next, watch)
    }

    /// A send to anything but another task.
    fn write(&mut self, task: usize, op: &Op, ports: &mut Ports) -> Result<(), String> {
        let output = match (self.read(task, op.a)?, self.read(task, op.b)?) {
            (Value::Int(number), Value::Out) => Output::Number(number),
            (value, Value::Out) => {
                self.may_work()?;
                let printed = self.print(value, MAX_PRINTED);
                self.charge(printed.as_ref().map_or(MAX_PRINTED, String::len));
                Output::Other(printed.map_err(|_| "a printed value may be at most 16 MiB long")?.into())
            }
            (_, channel) => return Err(self.no_channel("send to", channel)),
        };
        ports.output.push(output);
        self.notable = true;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn receive(
        &mut self,
        task: usize,
        op: &Op,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut impl Watch<Happening>,
    ) -> bool {
        let source = match self.slot(task, op.b) {
            Value::Task(from) if from != task => {
                if self.runners[from].state == (State::Sending { to: task }) {
                    return self.take(from, task, op, code, watch);
                }
                Source::Task(from)
            }
            Value::In if self.read_input(task, op, ports, watch) => return self.move_on(task, op.next, watch),
            Value::In => {
                self.readers.push_back(task as u32);
                Source::Input
            }
            _ => {
                let why = self.read(task, op.b).map_or_else(|why| why, |value| self.no_channel("receive from", value));
                return self.fail(task, &why, watch);
            }
        };
        self.runners[task].state = State::Receiving(source);
        false
    }

    #[inline(always)]
    pub(super) fn receive_any(&mut self, task: usize, op: &Op, code: &[Op], watch: &mut impl Watch<Happening>) -> bool {
        let from = self.runners[task].first;
        if from == NOBODY {
            self.runners[task].state = State::Receiving(Source::Anyone);
            return false;
        }
        self.put(task, op.b, Value::Task(from as usize));
        self.take(from as usize, task, op, code, watch)
    }

    /// Completes a receive from a task that is already offering.
    #[inline(always)]
    fn take(&mut self, from: usize, task: usize, op: &Op, code: &[Op], watch: &mut impl Watch<Happening>) -> bool {
        let offering = &code[self.runners[from].at as usize];
        self.leave_queue(from, task);
        self.pass(self.slot(from, offering.a), from, task, op.into, watch);
        self.wake(from, offering.next, watch);
        self.move_on(task, op.next, watch)
    }

    #[inline(always)]
    fn pass(&mut self, value: Value, from: usize, to: usize, into: u16, watch: &mut impl Watch<Happening>) {
        self.heap.share(value);
        self.put(to, into, value);
        watch.event(|| {
            let to_name = self.program.tasks[to].name.clone();
            self.happening(from, Deed::Sends { to, to_name, value: self.show(value, BRIEF) })
        });
    }

    #[inline(always)]
    fn wake(&mut self, task: usize, at: u32, watch: &mut impl Watch<Happening>) {
        self.runners[task].state = State::Working;
        if self.move_on(task, at, watch) {
            self.woken.push(task as u32);
        }
    }

    /// Gives whether there was anything to read, the end of the input included.
    fn read_input(&mut self, task: usize, op: &Op, ports: &mut Ports, watch: &mut impl Watch<Happening>) -> bool {
        let value = match ports.read() {
            Read::Value(number) => Some(number),
            Read::Ended => None,
            Read::NotYet => return false,
        };
        self.put(task, op.into, value.map_or(Value::Null, Value::Int));
        watch.event(|| self.happening(task, Deed::Reads { value }));
        true
    }

    /// Gives what has come down the pipe to the tasks that were waiting for it, before anyone else can take it.
    pub(super) fn serve_readers(&mut self, code: &[Op], ports: &mut Ports, watch: &mut impl Watch<Happening>) {
        while let Some(task) = self.readers.front().map(|&task| task as usize) {
            let op = &code[self.runners[task].at as usize];
            if !self.read_input(task, op, ports, watch) {
                break;
            }
            self.readers.pop_front();
            self.effort += 1;
            self.wake(task, op.next, watch);
        }
    }

    #[inline(always)]
    fn join_queue(&mut self, task: usize, to: usize) {
        let ahead = std::mem::replace(&mut self.runners[to].last, task as u32);
        match ahead {
            NOBODY => self.runners[to].first = task as u32,
            _ => self.runners[ahead as usize].behind = task as u32,
        }
        let runner = &mut self.runners[task];
        (runner.state, runner.ahead, runner.behind) = (State::Sending { to }, ahead, NOBODY);
    }

    #[inline(always)]
    fn leave_queue(&mut self, task: usize, to: usize) {
        let (ahead, behind) = (self.runners[task].ahead, self.runners[task].behind);
        match ahead {
            NOBODY => self.runners[to].first = behind,
            _ => self.runners[ahead as usize].behind = behind,
        }
        match behind {
            NOBODY => self.runners[to].last = ahead,
            _ => self.runners[behind as usize].ahead = ahead,
        }
    }

    #[cold]
    fn no_channel(&self, verb: &str, value: Value) -> String {
        match value {
            Value::Task(_) => format!("a task cannot {verb} itself"),
            Value::In => "`$in` can only be received from".into(),
            Value::Out => "`$out` can only be sent to".into(),
            Value::Array(cell) if matches!(self.heap.items(cell), [Value::Task(_), ..]) => {
                format!("cannot {verb} a whole array of tasks; pick one with an index")
            }
            _ => format!("cannot {verb} {}, which is not a task", self.show(value, BRIEF)),
        }
    }
}
