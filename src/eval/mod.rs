//! The state of a session, values and control flow.

mod call;
mod command;
mod error;
mod output;
mod session;
mod value;

pub use call::{Argument, Call};
pub use command::{Command, Group, Run, Table};
pub use error::{Details, Error, ErrorKind, Result};
pub use output::{Event, Output, Setting};
pub use session::{Outcome, Session};
pub use value::Value;
