//! Jupyter's protocol, version 5.3: the sockets and the signed messages. It knows no session.

mod broadcast;
mod channel;
mod connection;
mod spec;
mod wire;

pub use broadcast::{Audience, Broadcast};
pub use channel::Channel;
pub use connection::Connection;
pub use spec::install;
pub use wire::{Origin, PROTOCOL_VERSION, Request};

use crate::eval::{Error, Result};

/// Starts a thread that serves a socket.
pub fn spawn(work: impl FnOnce() + Send + 'static) -> Result<std::thread::JoinHandle<()>> {
    let thread = std::thread::Builder::new().spawn(work);
    thread.map_err(|cause| Error::new(format!("cannot start a thread: {cause}")))
}
