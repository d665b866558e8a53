//! `read` and `save`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::closure::{Text, contents};
use super::control::Flow;
use super::frame::{Frame, stem};
use super::machine::Machine;
use super::{Argument, Error, Event, Result, Value, write_file};
use crate::base::Context;
use crate::base::limits::MAX_READ_NESTING;
use crate::poly::Var;
use crate::syntax::tree::{Action, Expr, Name};
use crate::syntax::{Item, Part, Script, Source, Statement, Tokens};

/// The first line of a saved file. Every later release must read what follows it.
const HEADER: &str = "# birat save format 1\n";

fn expand_home(name: &str) -> PathBuf {
    match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => name.into(),
    }
}

impl Machine<'_> {
    /// A file name is relative to the script that says it.
    pub(super) fn path(&self, name: &str) -> PathBuf {
        let folder = self.source.path().and_then(Path::parent).unwrap_or(Path::new(""));
        folder.join(expand_home(name))
    }

    fn file(&mut self, expr: &Expr) -> Result<PathBuf> {
        let name = Argument::new(self.evaluate(expr)?, None, self.locate(expr.span)).string();
        let help = "the file name comes last, in double quotes: \"work.mpl\"";
        Ok(self.path(&name.map_err(|error| error.with_help(help))?))
    }

    /// Runs each statement of a file, in a frame or among the global names.
    pub(super) fn read(
        &mut self,
        file: &Expr,
        frame: Option<Rc<Frame>>,
        mut run: impl FnMut(&mut Self, &Statement) -> Result<Flow>,
    ) -> Result<Flow> {
        let path = self.file(file)?;
        let parts = Source::open(&path).and_then(Source::parts);
        let parts = self.at(file.span, parts.map_err(|e| Error::from(e).within("read")))?;
        self.emit(Event::Reading(&path));
        for part in parts {
            if let Part::Script(source) = part
                && self.read_script(source, frame.clone(), &mut run)? == Flow::Quit
            {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Normal)
    }

    fn read_script(
        &mut self,
        source: Rc<Source>,
        frame: Option<Rc<Frame>>,
        run: &mut impl FnMut(&mut Self, &Statement) -> Result<Flow>,
    ) -> Result<Flow> {
        if self.reading.len() > MAX_READ_NESTING {
            let is_same = |other: &&Rc<Source>| other.text() == source.text();
            let cause = match self.reading.iter().find(is_same) {
                Some(first) => format!("{} reads itself without end: ", first.name()),
                None => String::new(),
            };
            let message =
                format!("{cause}scripts are nested deeper than the limit of {MAX_READ_NESTING}");
            return Err(Error::limit(message).within("read"));
        }
        self.reading.push(source.clone());
        let flow = self.visit(source.clone(), frame, |machine| {
            for item in Script::new(source) {
                if let Item::Statement(statement) = item?
                    && run(machine, &statement)? == Flow::Quit
                {
                    return Ok(Flow::Quit);
                }
            }
            Ok(Flow::Normal)
        });
        self.reading.pop();
        flow
    }

    pub(super) fn save(&mut self, names: &[Expr], file: &Expr) -> Result<()> {
        self.write(names, file).map_err(|error| error.within("save"))
    }

    fn write(&mut self, names: &[Expr], file: &Expr) -> Result<()> {
        let path = self.file(file)?;
        let mut assignments = Vec::new();
        for name in names {
            let place = self.target(name)?;
            let held = contents(&place);
            if held.is_empty() {
                let error = Error::new(format!(
                    "`{}` is unassigned, so there is nothing to save",
                    place.name
                ));
                return self.at(name.span, Err(error));
            }
            assignments.extend(held);
        }
        let script = match names {
            [] => self.session.transcript().to_owned(),
            _ => self.assignments(&assignments)?,
        };
        self.is_unrepeatable = true;
        self.at(file.span, write_file(&path, HEADER.to_owned() + &script))
    }

    /// Statements that give these names these values.
    fn assignments(&self, assignments: &[(Name, Value)]) -> Result<String> {
        let (mut script, mut closures) = (String::new(), Vec::new());
        let written = |text: &Text, value: &Value| -> Result<String> {
            let code = text.value(value, &self.ctx)?;
            // Quotes keep `p := x^2` as it is stored, though `x` has been assigned since.
            let is_hidden = |var: &Var| self.has_value(var) || matches!(var.name(), "I" | "Pi");
            let is_assigned = |word: &str| self.session.state.globals.has(word);
            let is_redefined = || {
                (value.has_float()
                    || value.holds_containers()
                    || value.any_part(|part| !part.generators().is_empty()))
                    && Tokens::new(&code).any(|token| is_assigned(token.text))
            };
            let needs_quotes = |part: &Value| part.names().any(is_hidden) || part.has_picture();
            let is_plain = !value.any_part(needs_quotes) && !is_redefined();
            if is_plain { Ok(code) } else { Ok(text.in_quotes(value, &self.ctx)?) }
        };
        // Containers are written together, as they may be shared.
        let holders: Vec<Value> =
            assignments.iter().map(|own| own.1.clone()).filter(Value::holds_containers).collect();
        let are_shared = Text::of(&holders, &[]).needs_wrapper();
        for (name, value) in assignments {
            let text = Text::of(std::slice::from_ref(value), &[]);
            if text.needs_wrapper() || are_shared && value.holds_containers() {
                closures.push((&**name, value.clone()));
            } else if value.as_var().is_some_and(|var| var.name() == &**name) {
                script += &format!("{name} := '{name}':\n");
            } else {
                script += &format!("{name} := {}:\n", written(&text, value)?);
            }
        }
        if !closures.is_empty() {
            let (names, values): (Vec<&str>, Vec<Value>) = closures.into_iter().unzip();
            let (text, mut body) = (Text::of(&values, &names), String::new());
            for (name, value) in names.iter().zip(&values) {
                body += &format!("\n  {name} := {};", written(&text, value)?);
            }
            let mut globals: Vec<&str> = names.into_iter().map(stem).collect();
            globals.sort_unstable();
            globals.dedup();
            script += &(text.wrapper(&globals, &(body + "\n  NULL"), &self.ctx)? + ":\n");
        }
        Ok(script)
    }

    /// Adds a statement that has run to the transcript. If it depends on a file or on the clock,
    /// or writes a file, its effect is added in its place.
    pub(super) fn transcribe(&mut self, statement: &Statement) -> Result<()> {
        let instruction = statement.instruction();
        let code = match instruction.action {
            Action::Help { .. } | Action::Quit | Action::Restart | Action::Save { .. } => {
                return Ok(());
            }
            _ if self.is_unrepeatable => self.effect()?,
            _ => {
                let text = statement.text();
                [text, if text.ends_with([';', ':']) { "\n" } else { ";\n" }].concat()
            }
        };
        self.session.transcribe(&code);
        Ok(())
    }

    /// Statements that give the changed global names, and `%`, their present values.
    fn effect(&self) -> Result<String> {
        let state = &self.session.state;
        let changed = self.journal.places().filter(|place| place.frame.definition.is_none());
        let value = |name: &Name| {
            state.globals.get(name).unwrap_or_else(|| (&crate::poly::Var::new(name)).into())
        };
        let mut names: Vec<Name> = changed.map(|place| place.name.clone()).collect();
        let may_be_shared = |name: &Name| {
            let own = value(name);
            own.holds_containers() || Text::of(&[own], &[]).needs_wrapper()
        };
        if self.journal.has_shared_changes() || names.iter().any(may_be_shared) {
            let others = state
                .globals
                .names()
                .into_iter()
                .filter(|name| may_be_shared(name) && !names.contains(name));
            names.extend(others.collect::<Vec<_>>());
        }
        let assignments: Vec<_> = names.iter().map(|name| (name.clone(), value(name))).collect();
        Ok(self.assignments(&assignments)? + &recalling(&state.results, &self.ctx)?)
    }
}

/// Statements that make some values `%`, `%%` and `%%%`.
pub(super) fn recalling(results: &[Option<Value>], ctx: &Context) -> Result<String> {
    let statement = |result| {
        let text = Text::of(std::slice::from_ref(result), &[]);
        let code = text.in_quotes(result, ctx)?;
        Ok(if text.needs_wrapper() { text.wrapper(&[], &code, ctx)? } else { code } + ":\n")
    };
    results.iter().rev().flatten().map(statement).collect()
}
