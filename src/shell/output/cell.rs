//! The outputs of a notebook's cell.

use std::cell::RefCell;
use std::rc::Rc;

use jupyter_protocol::{
    DisplayData, ExecuteResult, ExecutionCount, JupyterMessageContent as Content, Media, MediaType,
    ReplyError, StreamContent, Transient,
};

use crate::base::{Context, Result};
use crate::eval::{Error, ErrorKind, Setting};
use crate::render::{Bundle, Expr, PageBlock, Rich};
use crate::shell::diagnostic::draw_error;
use crate::shell::jupyter::Audience;
use crate::shell::terminal::Device;

/// A browser would freeze on all the formulas of a long loop, so later outputs are plain text.
const MAX_OUTPUTS: usize = 300;

/// Sends what a session shows to the cell that is running. Clones share their state.
#[derive(Clone, Default)]
pub struct CellOutputs(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    /// Absent if the cell is to run silently.
    audience: Option<Audience>,
    count: ExecutionCount,
    /// How many outputs there are, besides printed text.
    shown: usize,
    failure: Option<ReplyError>,
    /// Set by `interface(prettyprint=0)`.
    is_linear: bool,
}

impl CellOutputs {
    pub fn open(&self, audience: Option<Audience>, count: ExecutionCount) {
        let state = &mut *self.0.borrow_mut();
        *state = State { audience, count, is_linear: state.is_linear, ..State::default() };
    }

    /// Ends the cell, and hands over its error, which has not been shown.
    pub fn close(&self) -> Option<ReplyError> {
        let state = &mut *self.0.borrow_mut();
        state.audience = None;
        state.failure.take()
    }

    pub(super) fn apply(&self, setting: Setting) {
        if let Setting::PrettyPrint(on) = setting {
            self.0.borrow_mut().is_linear = !on;
        }
    }

    /// Shows the value of a statement.
    pub(super) fn result(&self, value: &Expr, ctx: &Context) -> Result<()> {
        let state = &mut *self.0.borrow_mut();
        // Clients take no `null` for what is transient.
        let (execution_count, transient) = (state.count, Some(Transient::default()));
        state.send(Bundle::result(value, ctx)?, |data| {
            ExecuteResult { execution_count, data, transient, ..ExecuteResult::default() }.into()
        });
        Ok(())
    }

    pub(super) fn show(&self, block: PageBlock, ctx: &Context) -> Result<()> {
        let bundle = match block {
            PageBlock::Result(value) | PageBlock::Printed(value) => Bundle::result(value, ctx)?,
            PageBlock::Note(text) => Bundle::note(text),
            PageBlock::Step(step) => Bundle::step(step, ctx)?,
            PageBlock::Picture(picture) => Bundle::picture(picture, ctx)?,
            PageBlock::Text(text) => {
                self.0.borrow().print(text);
                return Ok(());
            }
            // The notebook shows the first two itself, and the others are reported.
            PageBlock::Comment(_)
            | PageBlock::Input(_)
            | PageBlock::Warning(_)
            | PageBlock::Error(_) => return Ok(()),
        };
        self.0.borrow_mut().display(bundle);
        Ok(())
    }

    pub(super) fn help(&self, page: &str) {
        self.0.borrow_mut().display(Bundle::help(page));
    }

    /// Takes what the prompt would write to standard error. After an error, it belongs to that.
    pub(super) fn report(&self, text: &str) {
        let state = &mut *self.0.borrow_mut();
        if let Some(failure) = &mut state.failure {
            failure.traceback.push(text.into());
        } else if state.has_room() {
            state.tell(StreamContent::stderr(&format!("{text}\n")));
        } else {
            state.print(&format!("{text}\n"));
        }
    }

    pub(super) fn fail(&self, error: &Error) {
        self.0.borrow_mut().failure = Some(described(error));
    }
}

impl State {
    fn tell(&self, content: impl Into<Content>) {
        if let Some(audience) = &self.audience {
            audience.tell(content);
        }
    }

    fn print(&self, text: &str) {
        if !text.is_empty() {
            self.tell(StreamContent::stdout(text));
        }
    }

    /// Counts one more output, and says whether it may have its own form.
    fn has_room(&mut self) -> bool {
        if self.shown == MAX_OUTPUTS {
            self.print(&format!("After {MAX_OUTPUTS} outputs, this cell goes on in plain text.\n"));
        }
        self.shown += 1;
        self.shown <= MAX_OUTPUTS
    }

    fn display(&mut self, bundle: Bundle) {
        self.send(bundle, |media| DisplayData::new(media).into());
    }

    fn send(&mut self, mut bundle: Bundle, message: impl FnOnce(Media) -> Content) {
        bundle.rich.retain(|rich| !(self.is_linear && matches!(rich, Rich::Latex(_))));
        if self.has_room() {
            self.tell(message(media(bundle)));
        } else {
            self.print(&(bundle.plain + "\n"));
        }
    }
}

/// The forms of a bundle under their MIME types.
pub fn media(bundle: Bundle) -> Media {
    let rich = bundle.rich.into_iter().map(|rich| match rich {
        Rich::Latex(text) => MediaType::Latex(text),
        Rich::Markdown(text) => MediaType::Markdown(text),
        Rich::Svg(text) => MediaType::Svg(text),
        Rich::Html(text) => MediaType::Html(text),
    });
    Media::new([MediaType::Plain(bundle.plain)].into_iter().chain(rich).collect())
}

/// An error as Jupyter takes it. Clients show the traceback, which is what the prompt would print.
pub fn described(error: &Error) -> ReplyError {
    let name = match error.kind {
        ErrorKind::Syntax => "SyntaxError",
        ErrorKind::Evaluation => "Error",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Interrupted => "Interrupted",
        ErrorKind::TimedOut => "TimeoutError",
        ErrorKind::Internal => "InternalError",
    };
    let traceback = draw_error(error, Device::plain()).lines().map(String::from).collect();
    ReplyError { ename: name.into(), evalue: error.message.clone(), traceback }
}
