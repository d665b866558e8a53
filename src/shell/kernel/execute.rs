//! Running a cell.

use std::iter;
use std::time::Duration;

use jupyter_protocol::{
    ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest, ExpressionResult,
    JupyterMessageContent as Content, Payload, ReplyError, ReplyStatus,
};

use super::Kernel;
use crate::eval::Error;
use crate::shell::jupyter::Audience;
use crate::shell::output::described;
use crate::shell::runner::Stop;

/// A cell can fail before a client has sent all the others of "Run All". They follow within this.
const PAUSE: Duration = Duration::from_millis(40);

impl Kernel<'_> {
    /// Runs the code as the prompt would, up to its first failure.
    pub(super) fn execute(&mut self, cell: &ExecuteRequest, audience: &Audience) -> Content {
        let audience = (!cell.silent).then_some(audience);
        if cell.store_history && !cell.silent {
            self.count.increment();
        }
        let execution_count = self.count;
        if let Some(audience) = audience {
            audience.tell(ExecuteInput { code: cell.code.clone(), execution_count });
        }
        self.cells.open(audience.cloned(), execution_count);
        let verdict =
            self.runner.run_typed(&format!("In[{}]", execution_count.value()), &cell.code);
        let mut reply = ExecuteReply { execution_count, ..ExecuteReply::default() };
        if verdict == Err(Stop::Quit) {
            // A console leaves on this request. A notebook would take an end for a crash.
            self.runner.outputs.remark(
                "The cell ends here. A notebook keeps its session until the kernel is shut down.",
            );
            reply.payload.push(Payload::AskExit { keepkernel: false });
        }
        if let Some(failure) = self.cells.close() {
            if let Some(audience) = audience {
                let ReplyError { ename, evalue, traceback } = failure.clone();
                audience.tell(ErrorOutput { ename, evalue, traceback });
            }
            // This comes before the reply, so that what a client sends in answer to that is run.
            if cell.stop_on_error && !cell.silent {
                self.overtaken.extend(iter::from_fn(|| self.shell.receive(PAUSE)));
            }
            (reply.status, reply.error) = (ReplyStatus::Error, Some(failure.into()));
        }
        let names = cell.user_expressions.iter().flatten().map(|(name, _)| name.clone());
        reply.user_expressions = Some(names.map(|name| (name, unevaluated())).collect());
        reply.into()
    }

    /// The reply for a cell that was waiting behind one that failed.
    pub(super) fn abort(&self) -> Content {
        let (status, execution_count) = (ReplyStatus::Aborted, self.count);
        ExecuteReply { status, execution_count, ..ExecuteReply::default() }.into()
    }
}

fn unevaluated() -> ExpressionResult {
    let error = Error::new("birat does not evaluate `user_expressions`");
    let ReplyError { ename, evalue, traceback } = described(&error);
    ExpressionResult::Error { ename, evalue, traceback }
}
