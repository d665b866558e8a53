//! The requests that do not wait for a running cell.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering, fence};

use jupyter_protocol::{
    CodeMirrorMode, InterruptReply, JupyterMessageContent as Content, KernelInfoReply,
    LanguageInfo, ReplyStatus, ShutdownReply, Status, UnknownMessage,
};
use serde_json::json;

use super::WATCH;
use crate::base::Interrupt;
use crate::eval::Error;
use crate::shell::jupyter::{Broadcast, Channel, PROTOCOL_VERSION, Request};
use crate::shell::output::described;
use crate::syntax::KERNEL_NAME;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What the threads of a kernel share.
#[derive(Clone)]
pub struct Control {
    interrupt: Interrupt,
    is_ending: Arc<AtomicBool>,
}

impl Control {
    pub fn new(interrupt: Interrupt) -> Self {
        Self { interrupt, is_ending: Arc::default() }
    }

    /// Whoever has just cleared the interrupt of [`Self::end`] is sure to be told so.
    pub fn is_ending(&self) -> bool {
        fence(Ordering::SeqCst);
        self.is_ending.load(Ordering::SeqCst)
    }

    fn end(&self) {
        self.is_ending.store(true, Ordering::SeqCst);
        fence(Ordering::SeqCst);
        self.interrupt.raise();
    }

    /// Answers the control channel until the kernel ends, or the program that started it does.
    pub fn serve(&self, mut channel: Channel, broadcast: &Broadcast) {
        let launcher = launcher();
        while !self.is_ending() {
            if let Some(request) = channel.receive(WATCH) {
                let audience = broadcast.audience(&request.origin);
                audience.tell(Status::busy());
                if let Some(reply) = self.reply_to(&request) {
                    channel.reply(&request.origin, reply);
                }
                audience.tell(Status::idle());
            }
            if launcher.is_some() && launcher != self::launcher() {
                self.end();
            }
        }
        channel.close();
    }

    /// Does what needs no session. Older clients ask for it on the shell channel.
    pub fn reply_to(&self, request: &Request) -> Option<Content> {
        let kind = &request.kind;
        let (status, error) = (ReplyStatus::Ok, None);
        match &request.content {
            Ok(Content::KernelInfoRequest(_)) => Some(introduction().into()),
            Ok(Content::InterruptRequest(_)) => {
                self.interrupt.raise();
                Some(InterruptReply { status, error }.into())
            }
            Ok(Content::ShutdownRequest(shutdown)) => {
                self.end();
                Some(ShutdownReply { restart: shutdown.restart, status, error }.into())
            }
            Ok(_) => {
                refusal(request, &Error::new(format!("birat takes no `{kind}` on this channel")))
            }
            Err(cause) => {
                refusal(request, &Error::new(format!("the `{kind}` is malformed: {cause}")))
            }
        }
    }
}

/// The reply that reports an error, if the request is of a kind that has replies.
pub fn refusal(request: &Request, error: &Error) -> Option<Content> {
    let msg_type = format!("{}_reply", request.kind.strip_suffix("_request")?);
    let mut content = json!(described(error));
    content["status"] = json!(ReplyStatus::Error);
    Some(UnknownMessage { msg_type, content }.into())
}

/// The parent process, as long as that is the Jupyter that started this one.
#[cfg(unix)]
fn launcher() -> Option<u32> {
    let named = std::env::var("JPY_PARENT_PID").ok()?.parse().ok()?;
    (named == std::os::unix::process::parent_id()).then_some(named)
}

#[cfg(not(unix))]
fn launcher() -> Option<u32> {
    None
}

fn introduction() -> KernelInfoReply {
    let language_info = LanguageInfo {
        name: KERNEL_NAME.into(),
        version: VERSION.into(),
        mimetype: Some("text/x-maple".into()),
        file_extension: Some(".mpl".into()),
        pygments_lexer: Some("maple".into()),
        // The editor has no mode for Maple. This one shares its comments and most of its keywords.
        codemirror_mode: Some(CodeMirrorMode::Simple("julia".into())),
        nbconvert_exporter: None,
    };
    KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: PROTOCOL_VERSION.into(),
        implementation: KERNEL_NAME.into(),
        implementation_version: VERSION.into(),
        language_info,
        banner: format!(
            "birat {VERSION}: {}. ? lists the commands.\n",
            env!("CARGO_PKG_DESCRIPTION")
        ),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    }
}
