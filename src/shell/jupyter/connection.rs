//! The connection file, and the five sockets that it names.

use std::fs::File;
use std::io::{BufReader, Read};
use std::net::Ipv6Addr;
use std::path::Path;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use jupyter_protocol::{ConnectionInfo, Transport};
use omq_tokio::blocking::Socket;
use omq_tokio::{Context, Options, SocketType};

use super::wire::Wire;
use super::{Broadcast, Channel, spawn};
use crate::base::limits::MAX_SCRIPT_BYTES;
use crate::eval::{Error, Result};
use crate::syntax::unreadable;

/// The most bytes in a connection file, and in a message that carries no code.
const SMALL: usize = 1 << 20;
/// A client may fall this many messages behind before it misses any.
const MAX_UNSENT: u32 = 1 << 14;
/// How long the last messages may delay the end.
const LINGER: Duration = Duration::from_millis(300);

/// The open sockets.
pub struct Connection {
    pub shell: Channel,
    pub control: Channel,
    pub broadcast: Broadcast,
    pub background: Background,
}

/// The sockets that need no attention.
pub struct Background {
    /// Nothing asks the user for input, but clients expect to connect.
    stdin: Socket,
    heartbeat: Socket,
    broadcaster: JoinHandle<()>,
}

impl Connection {
    /// Listens where the file says, and answers heartbeats from then on.
    pub fn open(path: &Path) -> Result<Self> {
        let info = read(path)?;
        let (context, wire) = (Context::new(), Arc::new(Wire::new(&info.key)));
        let listen = |kind, address: String, max_message_size| {
            let options = Options {
                max_message_size: Some(max_message_size),
                send_hwm: MAX_UNSENT,
                linger: Some(LINGER),
                ..Options::default()
            };
            let socket = context.blocking_socket(kind, options);
            let bound = socket.bind(address.as_str());
            bound.map_err(|cause| Error::new(format!("cannot listen on {address}: {cause}")))?;
            Ok::<_, Error>(socket)
        };
        let shell = listen(SocketType::Router, info.shell_url(), MAX_SCRIPT_BYTES as usize)?;
        let control = listen(SocketType::Router, info.control_url(), SMALL)?;
        let stdin = listen(SocketType::Router, info.stdin_url(), SMALL)?;
        let heartbeat = listen(SocketType::Router, info.hb_url(), SMALL)?;
        let iopub = listen(SocketType::Pub, info.iopub_url(), SMALL)?;

        let echo = heartbeat.clone();
        spawn(move || {
            while let Ok(ping) = echo.recv() {
                let _ = echo.send(ping);
            }
        })?;
        let (broadcast, broadcaster) = Broadcast::start(iopub, wire.clone())?;
        Ok(Self {
            shell: Channel::new(shell, wire.clone()),
            control: Channel::new(control, wire),
            broadcast,
            background: Background { stdin, heartbeat, broadcaster },
        })
    }
}

impl Background {
    /// Waits until all that was broadcast has been sent. No [`Broadcast`] may be left.
    pub fn close(self) {
        let _ = (self.broadcaster.join(), self.stdin.close(), self.heartbeat.close());
    }
}

fn read(path: &Path) -> Result<ConnectionInfo> {
    let refuse = |cause: String| {
        Error::new(format!("cannot use the connection file {}: {cause}", path.display())).with_help(
            "Jupyter writes this file and starts the kernel, after `birat --install-kernel`",
        )
    };
    let file = File::open(path).map_err(|cause| refuse(unreadable(&cause)))?;
    let info = serde_json::from_reader(BufReader::new(file.take(SMALL as u64)));
    let mut info: ConnectionInfo = info.map_err(|cause| {
        refuse(match () {
            () if cause.is_io() => unreadable(&cause.into()),
            () if cause.is_data() => cause.to_string(),
            () => format!("it is not JSON ({cause})"),
        })
    })?;
    if let Some(cause) = complaint(&info) {
        return Err(refuse(cause));
    }
    if info.transport == Transport::TCP && info.ip.parse::<Ipv6Addr>().is_ok() {
        info.ip = format!("[{}]", info.ip);
    }
    Ok(info)
}

/// What would leave the place to listen, or the way to sign, to a guess.
fn complaint(info: &ConnectionInfo) -> Option<String> {
    let mut ports =
        [info.shell_port, info.control_port, info.stdin_port, info.hb_port, info.iopub_port];
    ports.sort_unstable();
    let scheme = &info.signature_scheme;
    if !info.key.is_empty() && scheme != "hmac-sha256" {
        Some(format!("its signature scheme is `{scheme}`, and birat only has `hmac-sha256`"))
    } else if info.ip.trim().is_empty() {
        Some("its `ip` is empty".into())
    } else if ports[0] == 0 {
        Some("one of its ports is 0".into())
    } else {
        let twice = ports.windows(2).find(|pair| pair[0] == pair[1]);
        twice.map(|pair| format!("it names the port {} twice", pair[0]))
    }
}
