//! A socket that takes requests and gives replies.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use jupyter_protocol::JupyterMessageContent as Content;
use omq_tokio::Message;
use omq_tokio::blocking::Socket;

use super::wire::{Origin, Request, Wire};

/// Standard error may be a pipe that nobody reads, which a flood of messages must not fill.
const MAX_COMPLAINTS: usize = 10;

pub struct Channel {
    socket: Socket,
    wire: Arc<Wire>,
    complaints: usize,
}

impl Channel {
    pub(super) fn new(socket: Socket, wire: Arc<Wire>) -> Self {
        Self { socket, wire, complaints: 0 }
    }

    /// The next request that is rightly signed, if one comes in time.
    pub fn receive(&mut self, patience: Duration) -> Option<Request> {
        let deadline = Instant::now() + patience;
        loop {
            let left = deadline.checked_duration_since(Instant::now())?;
            match self.wire.decode(self.socket.recv_timeout(left).ok()?.iter().collect()) {
                Ok(request) => return Some(request),
                Err(cause) if self.complaints < MAX_COMPLAINTS => {
                    self.complaints += 1;
                    let _ = writeln!(io::stderr(), "birat dropped a message: {cause}");
                }
                Err(_) => {}
            }
        }
    }

    pub fn reply(&self, origin: &Origin, content: impl Into<Content>) {
        // A client that has gone needs no reply.
        let _ = self.socket.send(Message::multipart(self.wire.encode(origin, content.into())));
    }

    /// Sends the replies that are waiting, and stops listening.
    pub fn close(self) {
        let _ = self.socket.close();
    }
}
