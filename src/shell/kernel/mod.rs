//! `--kernel`: a session that Jupyter drives.
//!
//! The session answers the shell channel on the main thread. Another thread takes interrupts and
//! the request to end, so these and the heartbeat are answered while a cell runs.

mod assist;
mod control;
mod execute;

use std::collections::VecDeque;
use std::path::Path;
use std::time::Duration;

use jupyter_protocol::{
    CommClose, CommInfoReply, ExecutionCount, HistoryReply, JupyterMessageContent as Content,
    Status,
};

use self::control::Control;
use super::arguments::Arguments;
use super::jupyter::{self, Broadcast, Channel, Connection, Origin, Request};
use super::output::{CellOutputs, Outputs};
use super::runner::{Runner, start_threads};
use super::signals;
use crate::base::Interrupt;
use crate::eval::{Error, Result, catching_panics};

/// How often a thread that waits for requests looks whether the kernel is ending.
const WATCH: Duration = Duration::from_millis(100);

struct Kernel<'a> {
    runner: Runner<'a>,
    cells: CellOutputs,
    shell: Channel,
    broadcast: Broadcast,
    control: Control,
    count: ExecutionCount,
    /// The requests that were waiting when a cell failed. Their cells are not run.
    overtaken: VecDeque<Request>,
}

/// Serves the clients of a connection file until one of them ends the kernel.
pub fn serve(file: &Path, arguments: &Arguments) -> Result<()> {
    let (interrupt, cells) = (Interrupt::default(), CellOutputs::default());
    signals::interrupt_always(interrupt.clone());
    start_threads(arguments)?;
    let Connection { shell, control: channel, broadcast, background } = Connection::open(file)?;
    broadcast.audience(&Origin::none()).tell(Status::starting());

    let control = Control::new(interrupt.clone());
    let controller = jupyter::spawn({
        let (control, broadcast) = (control.clone(), broadcast.clone());
        move || control.serve(channel, &broadcast)
    })?;
    let runner =
        Runner::new(arguments, Outputs::of_cells(cells.clone(), interrupt.clone()), interrupt);
    let (count, overtaken) = Default::default();
    Kernel { runner, cells, shell, broadcast, control, count, overtaken }.serve();
    let _ = controller.join();
    background.close();
    Ok(())
}

impl Kernel<'_> {
    fn serve(mut self) {
        loop {
            let overtaken = self.overtaken.pop_front();
            let may_run = overtaken.is_none();
            let request = overtaken.or_else(|| self.shell.receive(WATCH));
            // An interrupt between cells is for none of them. One that ends the kernel is seen below.
            self.runner.clear_interrupt();
            if self.control.is_ending() {
                break;
            }
            if let Some(request) = request {
                self.answer(request, may_run);
            }
        }
        self.shell.close();
        self.runner.finish();
    }

    fn answer(&mut self, request: Request, may_run: bool) {
        let audience = self.broadcast.audience(&request.origin);
        audience.tell(Status::busy());
        let reply = catching_panics(|| match &request.content {
            Ok(Content::ExecuteRequest(cell)) if may_run => Some(self.execute(cell, &audience)),
            Ok(Content::ExecuteRequest(_)) => Some(self.abort()),
            Ok(Content::CompleteRequest(at)) => Some(assist::complete(at, &self.runner.session)),
            Ok(Content::InspectRequest(at)) => Some(assist::inspect(at, &self.runner.session)),
            Ok(Content::IsCompleteRequest(input)) => Some(assist::is_complete(&input.code)),
            Ok(Content::HistoryRequest(_)) => Some(HistoryReply::default().into()),
            Ok(Content::CommInfoRequest(_)) => Some(CommInfoReply::default().into()),
            Ok(Content::CommOpen(comm)) => {
                audience.tell(CommClose { comm_id: comm.comm_id.clone(), ..CommClose::default() });
                None
            }
            _ => self.control.reply_to(&request),
        });
        let reply = reply.unwrap_or_else(|bug: Error| {
            self.cells.close();
            control::refusal(&request, &bug)
        });
        if let Some(reply) = reply {
            self.shell.reply(&request.origin, reply);
        }
        audience.tell(Status::idle());
    }
}
