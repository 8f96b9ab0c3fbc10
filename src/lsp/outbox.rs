//! Sends messages to the client from threads that cannot wait.

use std::pin::Pin;

use tokio::runtime::Handle;
use tokio::sync::mpsc;
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::notification::{LogMessage, Notification, ShowMessage};
use tower_lsp_server::ls_types::request::Request;
use tower_lsp_server::ls_types::{LogMessageParams, MessageType, ShowMessageParams};

type Delivery = Pin<Box<dyn Future<Output = ()> + Send>>;

#[derive(Clone)]
pub struct Outbox {
    client: Client,
    runtime: Handle,
    in_order: mpsc::UnboundedSender<Delivery>,
}

impl Outbox {
    pub fn new(client: Client) -> Self {
        let (in_order, mut deliveries) = mpsc::unbounded_channel::<Delivery>();
        tokio::spawn(async move {
            while let Some(delivery) = deliveries.recv().await {
                delivery.await;
            }
        });
        Self { client, runtime: Handle::current(), in_order }
    }

    /// Notifications arrive in the order that they are sent.
    pub fn notify<N: Notification + 'static>(&self, params: N::Params) {
        let client = self.client.clone();
        let _ = self.in_order.send(Box::pin(async move { client.send_notification::<N>(params).await }));
    }

    /// Sends a request, and hands a successful reply to `then` if one ever comes.
    pub fn request<R: Request + 'static>(
        &self,
        params: R::Params,
        then: impl FnOnce(R::Result) + Send + 'static,
    ) {
        let client = self.client.clone();
        self.runtime.spawn(async move { client.send_request::<R>(params).await.map(then) });
    }

    pub fn show_error(&self, message: &str) {
        tracing::warn!("{message}");
        self.show(MessageType::ERROR, message);
    }

    pub fn show(&self, typ: MessageType, message: &str) {
        let message = format!("Dateline: {}", as_text(message));
        self.notify::<ShowMessage>(ShowMessageParams { typ, message });
    }

    /// For what is too long to show.
    pub fn log(&self, message: &str) {
        self.notify::<LogMessage>(LogMessageParams { typ: MessageType::INFO, message: as_text(message) });
    }
}

/// Messages quote drafts and the names of files, and VS Code makes a link of `[text](target)`.
fn as_text(message: &str) -> String {
    message.replace("](", "] (").replace(|c: char| c.is_control() && c != '\n', " ")
}
