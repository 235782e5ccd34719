//! Messages on standard input and output.
//!
//! `lsp_server` has a reader too, but it stops at the first malformed message, and allocates whatever length is claimed.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH: &str = "content-length:";

/// A message, or the response that tells why it is none.
pub type Received = Result<Message, Value>;

/// Reads standard input to its end, on a thread of its own.
pub fn listen() -> Receiver<Received> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input)
            && sender.send(decode(&body)).is_ok()
        {}
    });
    receiver
}

pub fn framed(message: &Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

/// `message` as it is sent.
pub fn encode(message: impl Into<Message>) -> Value {
    let mut value = json!(message.into());
    value["jsonrpc"] = "2.0".into();
    value
}

/// It passes over all that is no header with a length, and so finds its way back after a message whose length was wrong.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once(LENGTH), length) {
            (Some((_, number)), _) => length = number.trim().parse::<u32>().ok(),
            (None, Some(length)) if line.trim().is_empty() => {
                let mut body = Vec::new();
                input.take(length.into()).read_to_end(&mut body).ok()?;
                return Some(body);
            }
            (None, _) => {}
        }
    }
}

fn decode(body: &[u8]) -> Received {
    let refusal = |id: &Value, code: ErrorCode, message: String| json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } });
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, format!("this is not JSON: {error}")))?;
    let id = value.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        // What has an id waits for an answer.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(refusal(&id, ErrorCode::InvalidRequest, "this is no request, response or notification".into())),
    }
}
