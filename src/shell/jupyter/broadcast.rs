//! The socket on which all clients see what the kernel does.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use jupyter_protocol::{JupyterMessageContent as Content, Stdio};
use omq_tokio::Message;
use omq_tokio::blocking::Socket;

use super::spawn;
use super::wire::{Origin, Wire};
use crate::eval::Result;

/// Printed text waits this long for more. Jupyter's server drops what passes 1,000 messages a second.
const GATHERING: Duration = Duration::from_millis(40);
/// So many messages may wait, before whoever makes them has to.
const BACKLOG: usize = 256;
/// A client's subscription may arrive after its first request, and would miss the answers.
const TIME_TO_SUBSCRIBE: Duration = Duration::from_millis(500);

/// A handle on the thread that sends the messages, in order. It ends when all handles are gone.
#[derive(Clone)]
pub struct Broadcast(SyncSender<Post>);

/// Those who listen for what a request brings about.
#[derive(Clone)]
pub struct Audience {
    broadcast: Broadcast,
    origin: Origin,
}

struct Post {
    origin: Origin,
    content: Content,
}

impl Broadcast {
    pub(super) fn start(socket: Socket, wire: Arc<Wire>) -> Result<(Self, JoinHandle<()>)> {
        let (sender, posts) = sync_channel::<Post>(BACKLOG);
        let thread = spawn(move || {
            let mut next = posts.recv().ok();
            let _ = socket.wait_subscribed(1, TIME_TO_SUBSCRIBE);
            while let Some(mut post) = next {
                let following = post.gather(&posts);
                let origin = post.origin.under(post.content.message_type());
                let _ = socket.send(Message::multipart(wire.encode(&origin, post.content)));
                next = following.or_else(|| posts.recv().ok());
            }
            let _ = socket.close();
        });
        Ok((Self(sender), thread?))
    }

    pub fn audience(&self, origin: &Origin) -> Audience {
        Audience { broadcast: self.clone(), origin: origin.clone() }
    }
}

impl Audience {
    pub fn tell(&self, content: impl Into<Content>) {
        let _ =
            self.broadcast.0.send(Post { origin: self.origin.clone(), content: content.into() });
    }
}

impl Post {
    /// Adds the text that soon follows on the same stream. Returns the post that did not fit.
    fn gather(&mut self, posts: &Receiver<Self>) -> Option<Self> {
        let Content::StreamContent(stream) = &mut self.content else { return None };
        let deadline = Instant::now() + GATHERING;
        let is_stdout = |name: &Stdio| matches!(name, Stdio::Stdout);
        loop {
            let next = posts.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok()?;
            match &next.content {
                Content::StreamContent(more)
                    if next.origin == self.origin
                        && is_stdout(&more.name) == is_stdout(&stream.name) =>
                {
                    stream.text += &more.text
                }
                _ => return Some(next),
            }
        }
    }
}
