//! Running statements.

use super::assign::Target;
use super::machine::Machine;
use super::{Error, Event, Result, Value, help};
use crate::render::Picture;
use crate::syntax::Statement;
use crate::syntax::tree::{Action, Expr, Instruction, Kind};

/// How a statement ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Normal,
    Break,
    Next,
    Return,
    Quit,
}

/// As in Maple, a statement shows its result, and so do those directly within it.
pub const LEVELS_SHOWN: u8 = 2;

impl Machine<'_> {
    /// Runs a statement of a script, and adds it to the transcript that `save` writes.
    pub fn statement(&mut self, statement: &Statement, shown: u8) -> Result<Flow> {
        let instruction = statement.instruction();
        if let Action::Read(file) | Action::Include(file) = &instruction.action {
            let shown = if instruction.is_shown { shown } else { 0 };
            let flow =
                self.read(file, None, |machine, statement| machine.statement(statement, shown));
            return self.at(instruction.span, flow);
        }
        self.is_unrepeatable = false;
        let flow = self.instruction(instruction, shown)?;
        self.transcribe(statement)?;
        Ok(flow)
    }

    /// `shown` is the number of levels, from this one in, whose results are shown.
    pub(super) fn block(&mut self, block: &[Instruction], shown: u8) -> Result<Flow> {
        for instruction in block {
            match self.instruction(instruction, shown)? {
                Flow::Normal => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Normal)
    }

    fn instruction(&mut self, instruction: &Instruction, shown: u8) -> Result<Flow> {
        let shown = if instruction.is_shown { shown } else { 0 };
        let flow = self
            .ctx
            .check()
            .map_err(Error::from)
            .and_then(|()| self.act(&instruction.action, shown));
        self.at(instruction.span, flow)
    }

    fn act(&mut self, action: &Action, shown: u8) -> Result<Flow> {
        let inner = shown.saturating_sub(1);
        match action {
            Action::Evaluate(expr) => {
                let value = self.evaluate(expr)?;
                if shown > 0 && !value.is_null() && !self.show_pictures(&value)? {
                    let shown = self.for_showing(&value)?;
                    self.emit(Event::Result(&shown));
                }
                self.conclude(value);
            }
            Action::Assign { targets, value } => {
                let value = self.evaluate(value)?;
                self.assignment(targets, value, shown > 0)?;
            }
            Action::Update { target, operator, value } => {
                let operands = vec![self.evaluate(target)?, self.evaluate(value)?];
                let value = self.operate_on_all(*operator, operands, target.span)?;
                self.assignment(std::slice::from_ref(target), value, shown > 0)?;
            }
            Action::If { branches, otherwise } => {
                let mut chosen = otherwise;
                for branch in branches {
                    if self.condition(&branch.condition)? {
                        chosen = &branch.body;
                        break;
                    }
                }
                return self.descend(|machine| machine.block(chosen, inner));
            }
            Action::Loop(clauses) => return self.descend(|machine| machine.repeat(clauses, inner)),
            Action::Return(value) => {
                self.last =
                    value.as_ref().map_or_else(|| Ok(Value::null()), |v| self.evaluate(v))?;
                return Ok(Flow::Return);
            }
            Action::Raise(Some(message)) => return Err(Error::raised(&self.evaluate(message)?)),
            Action::Raise(None) => {
                let caught = self.session.state.caught.clone();
                return Err(caught
                    .unwrap_or_else(|| Error::new("`error` has no message, and none was caught")));
            }
            Action::Try(attempt) => return self.descend(|machine| machine.attempt(attempt, inner)),
            Action::Declare { shadowed, assignments } => {
                shadowed.iter().try_for_each(|name| self.shadow(name))?;
                return self.block(assignments, shown);
            }
            Action::Include(file) => {
                self.is_unrepeatable = true;
                let frame = self.frame.clone();
                return self
                    .read(file, frame, |machine, s| machine.instruction(s.instruction(), shown));
            }
            Action::Break => return Ok(Flow::Break),
            Action::Next => return Ok(Flow::Next),
            Action::Quit => return Ok(Flow::Quit),
            Action::Read(file) => {
                self.is_unrepeatable = true;
                return self
                    .read(file, None, |machine, s| machine.instruction(s.instruction(), shown));
            }
            Action::Save { names, file } => self.save(names, file)?,
            Action::Restart => self.session.restart(),
            Action::Help { marks, topic } => {
                let page = help::page(self.session.table(), *marks, topic)?;
                self.emit(Event::Help(&page));
            }
        }
        Ok(Flow::Normal)
    }

    /// The value with the names that `alias` gave to its parts.
    pub fn for_showing(&mut self, value: &Value) -> Result<Value> {
        value.check_finite()?;
        // Printing a value takes far longer than copying it.
        self.usage.growth += 4 * value.bits();
        value.abbreviated(&self.session.state.abbreviations)
    }

    /// Draws a picture, or a sequence of them. Says whether the value is that.
    pub fn show_pictures(&mut self, value: &Value) -> Result<bool> {
        let scenes: Vec<_> = value.spread().iter().map_while(Value::as_scene).collect();
        if scenes.is_empty() || scenes.len() < value.spread().len() {
            return Ok(false);
        }
        for scene in scenes {
            self.emit(Event::Picture(&Picture::new(scene, &self.ctx.silent())?));
        }
        Ok(true)
    }

    fn conclude(&mut self, value: Value) {
        if !value.is_null() {
            let results = &mut self.session.state.results;
            results.swap(1, 2);
            results[1] = results[0].replace(value.clone());
        }
        self.last = value;
    }

    fn assignment(&mut self, targets: &[Expr], value: Value, is_shown: bool) -> Result<()> {
        // Most assignments of a loop or a procedure are done here, with nothing allocated.
        if let ([Expr { kind: Kind::Name(name), span }], false) = (targets, is_shown) {
            let assigned = self.assign_name(name, value.clone());
            return self.at(*span, assigned).map(|()| self.conclude(value));
        }
        let targets = self.spread_targets(targets)?;
        let values = if targets.len() == 1 { std::slice::from_ref(&value) } else { value.spread() };
        if values.len() != targets.len() {
            let (names, count) = (targets.len(), values.len());
            let given = if count == 1 { "1 value".into() } else { format!("{count} values") };
            let error = Error::new(format!("{names} names cannot be assigned {given}"));
            return Err(error.with_help("give one value for each name; `op(L)` spreads a list"));
        }
        let assign = |(target, value): (&Target, &Value)| {
            self.assign_target(target, value.clone(), is_shown)
        };
        let names: Vec<String> = targets.iter().zip(values).map(assign).collect::<Result<_>>()?;
        if is_shown && !self.show_pictures(&value)? {
            let value = &self.for_showing(&value)?;
            self.emit(Event::Assignment { names: &names, value });
        }
        self.conclude(value);
        Ok(())
    }
}
