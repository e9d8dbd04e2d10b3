//! The message loop. tower-lsp's own runs handlers side by side, stops at the first message that
//! it cannot decode, and outlives `exit`; this one does none of that.

mod frames;

use std::io;
use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::time::MissedTickBehavior;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::{ClientSocket, LspService};
use tower_service::Service;

use crate::Ending;
use crate::server::Server;
use crate::status::Status;

/// Clients watch only their workspace, if at all, and a configuration may lie above it.
const LOOK_AT_DISK_EVERY: Duration = Duration::from_millis(500);

enum Incoming {
    Request(Request),
    Response(Response),
    /// The answer to a message that was not understood.
    Refusal(Response),
}

pub async fn run(mut service: LspService<Server>, socket: ClientSocket) -> Ending {
    let (mut to_client, mut from_client) = socket.split();
    tokio::spawn(async move {
        while let Some(request) = to_client.next().await {
            send(&request);
        }
    });
    let mut inbox = read_in_background();
    let mut ticks = tokio::time::interval(LOOK_AT_DISK_EVERY);
    ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    let mut ending = Ending::WithoutShutdown;
    loop {
        tokio::select! {
            _ = ticks.tick() => service.inner().session().notice_disk_changes(),
            message = inbox.recv() => match message {
                None => break,
                Some(Incoming::Request(request)) if request.method() == "exit" => break,
                Some(Incoming::Request(request)) => {
                    if request.method() == "shutdown" {
                        publish(&service).await;
                        ending = Ending::Orderly;
                    }
                    answer(&mut service, request).await;
                }
                Some(Incoming::Response(response)) => drop(from_client.send(response).await),
                Some(Incoming::Refusal(response)) => send(&response),
            },
        }
        // Versions that are already out of date are never checked, so no debounce is needed.
        if inbox.is_empty() {
            publish(&service).await;
        }
    }
    publish(&service).await;
    ending
}

async fn publish(service: &LspService<Server>) {
    let next = || service.inner().session().next_to_publish();
    while let Some((diagnostics, status)) = next() {
        notify::<PublishDiagnostics>(diagnostics);
        if let Some(status) = status {
            notify::<Status>(status);
        }
    }
    // Lets the task above write what a handler has sent, before the next message is taken up.
    tokio::task::yield_now().await;
}

/// tower-lsp's client would first copy the parameters into a JSON tree.
fn notify<N: Notification>(params: N::Params) {
    #[derive(Serialize)]
    struct Message<P> {
        jsonrpc: &'static str,
        method: &'static str,
        params: P,
    }
    send(&Message { jsonrpc: "2.0", method: N::METHOD, params });
}

/// A panic fails its request alone.
async fn answer(service: &mut LspService<Server>, request: Request) {
    let id = request.id().cloned();
    let handled = AssertUnwindSafe(async {
        std::future::poll_fn(|cx| service.poll_ready(cx)).await.ok()?;
        service.call(request).await.ok()?
    });
    let (response, error) = match handled.catch_unwind().await {
        Ok(response) => (response, Error::method_not_found()),
        Err(_) => (None, Error::internal_error()),
    };
    if let Some(response) = response.or_else(|| Some(Response::from_error(id?, error))) {
        send(&response);
    }
}

fn send(message: &impl Serialize) {
    // A client that has gone also closes our input, which ends the loop.
    let _ = frames::write(&mut io::stdout().lock(), message);
}

/// The queue has no bound, so a client that writes before it reads cannot block us both.
fn read_in_background() -> UnboundedReceiver<Incoming> {
    let (sender, inbox) = unbounded_channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = frames::read(&mut input) {
            if decode(&body).is_some_and(|message| sender.send(message).is_err()) {
                break;
            }
        }
    });
    inbox
}

/// None for a malformed response, which must not be answered.
fn decode(body: &[u8]) -> Option<Incoming> {
    let refuse = |id, error| Incoming::Refusal(Response::from_error(id, error));
    let mut message = match frames::parse(body) {
        Ok(Value::Object(message)) => message,
        Ok(_) => return Some(refuse(Id::Null, Error::invalid_request())),
        Err(_) => return Some(refuse(Id::Null, Error::parse_error())),
    };
    if message.contains_key("result") || message.contains_key("error") {
        return serde_json::from_value(message.into()).ok().map(Incoming::Response);
    }
    // Some clients give `shutdown` null or empty parameters, which tower-lsp refuses.
    if message.get("method").is_some_and(|method| method == "shutdown") {
        message.remove("params");
    }
    let id = message.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
    Some(match serde_json::from_value::<Request>(message.into()) {
        Ok(request) if !request.method().is_empty() => Incoming::Request(request),
        _ => refuse(id.unwrap_or(Id::Null), Error::invalid_request()),
    })
}
