//! The state of a session, values and control flow.
//!
//! A [`Session`] is handed the table of commands. It runs each statement on a machine that walks
//! the tree, sends [`Event`]s to an [`Output`], and journals its assignments so that a failure can
//! undo them.

mod apply;
mod argument;
pub mod arithmetic;
mod call;
mod closure;
mod command;
mod compound;
mod control;
mod destination;
mod error;
mod expression;
mod files;
mod float;
mod frame;
mod help;
mod hints;
mod index;
mod layout;
mod loops;
mod machine;
mod names;
mod operators;
mod output;
mod polynomial;
mod session;
mod shape;
mod squaring;
mod substitute;
mod topics;
mod value;
mod watch;

pub use argument::Argument;
pub use call::Call;
pub use command::{Command, Group, PACKAGES, Run, Table};
pub use compound::{Collector, Compound, Form};
pub use destination::{Destination, are_one_file, check_writable, leads_to, write_file};
pub use error::{Error, ErrorKind, Result, catching_panics};
pub use float::{Precision, current_digits};
pub use help::{has_page, page as help_page};
pub use hints::{closest, has_a_value};
pub use loops::Counter;
pub use operators::{compare, truth};
pub use output::{Event, Output, Setting};
pub use session::{Outcome, Session, Settings};
pub use shape::{Factor, Shape};
pub use substitute::Substitution;
pub use value::Value;
pub use watch::watched;
