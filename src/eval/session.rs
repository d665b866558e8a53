//! A session: the state that lasts from one statement to the next.

use std::time::Duration;

use super::{Error, Output, Result, Table};
use crate::base::Context;
use crate::syntax::Statement;

/// What to do after a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Continue,
    Quit,
}

/// The state that lasts from one statement to the next.
pub struct Session {
    table: Table,
    ctx: Context,
    timeout: Option<Duration>,
}

impl Session {
    /// The context gives the seed, the interrupt flag and the listener for progress.
    pub fn new(table: Table, ctx: Context) -> Self {
        Self { table, ctx, timeout: None }
    }

    /// Limits the time of each statement.
    pub fn with_timeout(self, timeout: Option<Duration>) -> Self {
        Self { timeout, ..self }
    }

    pub fn table(&self) -> Table {
        self.table
    }

    /// The names that the user has assigned, sorted.
    pub fn names(&self) -> Vec<String> {
        Vec::new()
    }

    /// Runs a statement. If it fails, or panics, the session is as it was before.
    pub fn execute(&mut self, statement: &Statement, _output: &mut dyn Output) -> Result<Outcome> {
        self.ctx.check()?;
        let _ = self.timeout;
        Err(Error::new("there is no evaluator").at(statement.location()))
    }
}
