//! Messages as signed frames.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use jupyter_protocol::{JupyterMessage, JupyterMessageContent as Content, Status};
use serde_json::{Map, Value as Json, json};
use sha2::Sha256;

pub const PROTOCOL_VERSION: &str = "5.3";
/// Ends the frames that say where a message is to go.
const DELIMITER: &[u8] = b"<IDS|MSG>";

/// A message whose signature is right.
pub struct Request {
    pub origin: Origin,
    /// Such as `execute_request`.
    pub kind: String,
    pub content: serde_json::Result<Content>,
}

/// Where a request came from, and the header that its answers quote.
#[derive(Clone, PartialEq, Eq)]
pub struct Origin {
    route: Vec<Bytes>,
    header: Bytes,
}

/// Why a message is dropped.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("it lacks some of its frames")]
    Incomplete,
    #[error("its signature is wrong")]
    Forged,
    #[error("it has been received before")]
    Replayed,
    #[error("its header does not give its type")]
    Untyped,
}

/// Signs and checks messages with the key of the connection.
pub struct Wire {
    /// An empty key turns signatures off.
    key: Option<Hmac<Sha256>>,
    seen: Mutex<HashSet<Vec<u8>>>,
    session: String,
}

impl Origin {
    /// For a message that answers nothing.
    pub fn none() -> Self {
        Self { route: Vec::new(), header: "{}".into() }
    }

    /// The same request, for a message that goes to all who subscribe to `topic`.
    pub fn under(self, topic: &str) -> Self {
        Self { route: vec![topic.to_owned().into()], ..self }
    }
}

impl Wire {
    pub fn new(key: &str) -> Self {
        let key = (!key.is_empty())
            .then(|| Hmac::new_from_slice(key.as_bytes()).expect("HMAC takes a key of any length"));
        let session = JupyterMessage::new(Status::starting(), None).header.session;
        Self { key, seen: Mutex::default(), session }
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        Some(parts.iter().fold(self.key.clone()?, Mac::chain_update))
    }

    /// Nothing is parsed before the signature has been checked.
    pub fn decode(&self, mut frames: Vec<Bytes>) -> Result<Request, Rejection> {
        let start = frames.iter().position(|frame| frame == DELIMITER);
        let body = frames.split_off(start.ok_or(Rejection::Incomplete)?);
        let [_, signature, header, _parent, _metadata, content, ..] = &body[..] else {
            return Err(Rejection::Incomplete);
        };
        if let Some(digest) = self.digest(&body[2..6]) {
            let signature = hex::decode(signature).map_err(|_| Rejection::Forged)?;
            digest.verify_slice(&signature).map_err(|_| Rejection::Forged)?;
            if !self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(signature) {
                return Err(Rejection::Replayed);
            }
        }
        let fields: Json = serde_json::from_slice(header).unwrap_or_default();
        let kind = fields["msg_type"].as_str().ok_or(Rejection::Untyped)?.to_owned();
        let content = serde_json::from_slice(content).and_then(|fields| typed(&kind, fields));
        Ok(Request { origin: Origin { route: frames, header: header.clone() }, kind, content })
    }

    pub fn encode(&self, origin: &Origin, content: Content) -> Vec<Bytes> {
        let mut message = JupyterMessage::new(content, None).with_session(&self.session);
        message.header.username = "kernel".into();
        message.header.version = PROTOCOL_VERSION.into();
        let [header, content] = [json!(message.header), json!(message.content)];
        let parts = [
            header.to_string().into(),
            origin.header.clone(),
            "{}".into(),
            content.to_string().into(),
        ];
        let signature =
            self.digest(&parts).map(|digest| hex::encode(digest.finalize().into_bytes()));
        let seal = [DELIMITER.into(), signature.unwrap_or_default().into()];
        origin.route.iter().cloned().chain(seal).chain(parts).collect()
    }
}

/// Clients may leave out the fields that have a default.
fn typed(kind: &str, mut fields: Map<String, Json>) -> serde_json::Result<Content> {
    let defaults: &[_] = match kind {
        "execute_request" => &[("silent", false), ("store_history", true)],
        "shutdown_request" => &[("restart", false)],
        "history_request" => &[("output", false), ("raw", true), ("unique", false)],
        _ => &[],
    };
    for &(name, value) in defaults {
        fields.entry(name).or_insert(value.into());
    }
    Content::from_type_and_content(kind, fields.into())
}

#[cfg(test)]
mod tests {
    use jupyter_protocol::ExecuteRequest;

    use super::*;

    fn frames(key: &str) -> Vec<Bytes> {
        let origin = Origin::none().under("client");
        Wire::new(key).encode(&origin, ExecuteRequest::new("α;".into()).into())
    }

    #[test]
    fn the_signature_is_that_of_rfc_4231() {
        let parts = ["what do ya ", "want ", "for ", "nothing?"].map(Bytes::from);
        assert_eq!(
            hex::encode(Wire::new("Jefe").digest(&parts).unwrap().finalize().into_bytes()),
            "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"
        );
    }

    #[test]
    fn a_message_is_taken_once() {
        let (wire, frames) = (Wire::new("key"), frames("key"));
        let request = wire.decode(frames.clone()).unwrap();
        assert_eq!(request.origin.route, ["client"]);
        assert!(matches!(request.content, Ok(Content::ExecuteRequest(cell)) if cell.code == "α;"));
        assert_eq!(wire.decode(frames).err(), Some(Rejection::Replayed));
    }

    #[test]
    fn no_part_can_be_changed_or_left_out() {
        let wire = Wire::new("key");
        for key in ["other", ""] {
            assert_eq!(wire.decode(frames(key)).err(), Some(Rejection::Forged));
        }
        let whole = frames("key");
        for i in 2..whole.len() {
            let mut changed = whole.clone();
            changed[i] = [&whole[i][..], b"00"].concat().into();
            assert_eq!(wire.decode(changed).err(), Some(Rejection::Forged));
            assert_eq!(wire.decode(whole[..i].into()).err(), Some(Rejection::Incomplete));
        }
    }
}
