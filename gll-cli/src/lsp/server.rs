//! Who answers which message.

use std::collections::BTreeMap;
use std::mem;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{Diagnostic, MessageType, PublishDiagnosticsParams, ShowMessageParams, Uri};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::colours;
use super::files::{Files, Key};
use super::grammar::{Grammars, Viewpoint};
use super::language::Language;
use super::transport::{Received, encode};
use crate::arguments::Lsp;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    New,
    Running,
    ShutDown,
}

pub struct Server {
    stage: Stage,
    has_exited: bool,
    files: Files,
    grammars: Grammars,
    language: Option<Language>,
    /// Whether anything has changed since diagnostics were last sent.
    is_behind: bool,
    /// What the editor has been told of each file, and under which name.
    published: BTreeMap<Key, PublishDiagnosticsParams>,
}

/// Why a request has no result.
type Refusal = (ErrorCode, String);

impl Server {
    pub fn new(arguments: &Lsp) -> Self {
        Self {
            stage: Stage::New,
            has_exited: false,
            files: Files::default(),
            grammars: Grammars::default(),
            language: arguments.grammar.as_ref().map(|path| Language::new(path, arguments.start.clone())),
            is_behind: true,
            published: BTreeMap::new(),
        }
    }

    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    pub fn was_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    /// Returns what to send back.
    pub fn receive(&mut self, received: Received) -> Vec<Value> {
        match received {
            Ok(Message::Request(Request { id, method, params })) => vec![encode(match self.answer(&method, params) {
                Ok(result) => Response::new_ok(id, result),
                Err((code, message)) => Response::new_err(id, code as i32, message),
            })],
            Ok(Message::Notification(Notification { method, params })) => {
                let refusal = self.take_note(&method, params).err();
                let log =
                    |(_, message)| json!({ "type": MessageType::ERROR, "message": format!("{method}: {message}") });
                Vec::from_iter(refusal.map(|it| encode(Notification::new(told::LogMessage::METHOD.into(), log(it)))))
            }
            Ok(Message::Response(_)) => Vec::new(),
            Err(refusal) => vec![refusal],
        }
    }

    /// The diagnostics that have changed, for a moment when no message is waiting.
    pub fn catch_up(&mut self) -> Vec<Value> {
        if self.files.has_changed_on_disk() {
            self.forget_grammars();
        }
        if self.stage != Stage::Running || !mem::take(&mut self.is_behind) {
            return Vec::new();
        }
        let mut news = Vec::new();
        let mut all = self.grammars.diagnostics(&mut self.files);
        if let Some(language) = &mut self.language {
            all.append(&mut language.diagnostics(&mut self.files));
            let warning = |message| ShowMessageParams { typ: MessageType::WARNING, message };
            news.extend(language.take_complaint().map(|it| notification::<told::ShowMessage>(warning(it))));
        }
        news.extend(self.publish(all).into_iter().map(notification::<told::PublishDiagnostics>));
        news
    }

    fn publish(&mut self, all: BTreeMap<Key, Vec<Diagnostic>>) -> Vec<PublishDiagnosticsParams> {
        let (mut before, mut news) = (mem::take(&mut self.published), Vec::new());
        for (key, diagnostics) in all {
            let version = self.files.open.get(&key).map(|open| open.version);
            let now = PublishDiagnosticsParams::new(self.files.uri(&key), diagnostics, version);
            news.extend((before.remove(&key).as_ref() != Some(&now)).then(|| now.clone()));
            self.published.insert(key, now);
        }
        news.extend(before.into_values().map(|gone| PublishDiagnosticsParams::new(gone.uri, Vec::new(), None)));
        news
    }

    fn forget_grammars(&mut self) {
        self.grammars = Grammars::default();
        self.language.iter_mut().for_each(Language::doubt);
        self.is_behind = true;
    }

    fn take_note(&mut self, method: &str, params: Value) -> Result<(), Refusal> {
        let is_grammar = match method {
            told::Exit::METHOD => {
                self.has_exited = true;
                return Ok(());
            }
            told::DidOpenTextDocument::METHOD => {
                self.files.add(read::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document)
            }
            told::DidChangeTextDocument::METHOD => {
                let params: lsp_types::DidChangeTextDocumentParams = read(params)?;
                let open = self.files.open.get_mut(&Key::of_uri(&params.text_document.uri));
                let open = open.ok_or((ErrorCode::InvalidParams, "the document is not open".into()))?;
                params.content_changes.into_iter().for_each(|change| open.change(change));
                open.version = params.text_document.version;
                open.is_grammar
            }
            told::DidCloseTextDocument::METHOD => {
                let key = Key::of_uri(&read::<lsp_types::DidCloseTextDocumentParams>(params)?.text_document.uri);
                self.language.iter_mut().for_each(|language| language.close(&key));
                self.files.open.remove(&key).is_some_and(|open| open.is_grammar)
            }
            _ => return Ok(()),
        };
        self.is_behind = true;
        if is_grammar {
            self.forget_grammars();
        }
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match (self.stage, method) {
            (Stage::New, asked::Initialize::METHOD) => {
                self.stage = Stage::Running;
                let about = json!({ "name": "gll", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": capabilities(), "serverInfo": about }))
            }
            (Stage::New, _) => Err((ErrorCode::ServerNotInitialized, "`initialize` has to come first".into())),
            (Stage::ShutDown, _) => Err((ErrorCode::InvalidRequest, "the server has been shut down".into())),
            (Stage::Running, asked::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Running, _) => self.serve(method, params),
        }
    }

    fn serve(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let uri = params.pointer("/textDocument/uri").and_then(|uri| uri.as_str()?.parse::<Uri>().ok());
        let key = uri.as_ref().map(Key::of_uri).filter(|key| self.files.open.contains_key(key));
        let (grammar, mut text) = match key {
            Some(key) if self.files.open[&key].is_grammar => (self.grammars.seen_from(&key, &mut self.files), None),
            Some(key) => (None, self.language.as_mut().and_then(|language| language.text(&key, &mut self.files))),
            None => (None, None),
        };
        let (grammar, text) = (grammar.as_ref(), text.as_mut());
        Ok(match method {
            asked::GotoDefinition::METHOD => json!(grammar.zip(Some(read(params)?)).map(|(it, at)| it.definition(&at))),
            asked::References::METHOD => json!(grammar.zip(Some(read(params)?)).map(|(it, at)| it.references(&at))),
            asked::HoverRequest::METHOD => json!(grammar.zip(Some(read(params)?)).map(|(it, at)| it.hover(&at))),
            asked::DocumentSymbolRequest::METHOD => json!(grammar.map(Viewpoint::outline)),
            asked::Rename::METHOD => {
                let edit = grammar.zip(Some(read(params)?)).map(|(it, params)| it.rename(&params)).transpose();
                json!(edit.map_err(|reason| (ErrorCode::RequestFailed, reason))?)
            }
            asked::Completion::METHOD => {
                let at = read(params)?;
                json!(grammar.map(|it| it.completion(&at)).or_else(|| Some(text?.completion(&at))))
            }
            asked::SemanticTokensFullRequest::METHOD => {
                json!(grammar.map(Viewpoint::colours).or_else(|| Some(text?.colours())))
            }
            asked::CodeActionRequest::METHOD => {
                json!(text.zip(Some(read(params)?)).map(|(it, at)| it.quick_fixes(&at)))
            }
            asked::FoldingRangeRequest::METHOD => json!(text.map(|it| it.folds())),
            asked::SelectionRangeRequest::METHOD => {
                json!(text.zip(Some(read(params)?)).map(|(it, at)| it.selections(&at)))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        })
    }
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
        "codeActionProvider": true,
        "completionProvider": {},
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": true,
        "selectionRangeProvider": true,
        "semanticTokensProvider": { "legend": colours::legend(), "full": true },
    })
}

fn read<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

fn notification<N: told::Notification>(params: N::Params) -> Value {
    encode(Notification::new(N::METHOD.into(), params))
}
