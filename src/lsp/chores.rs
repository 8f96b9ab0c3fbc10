//! What the server does unasked: it polls, and it reviews a draft once typing has paused.

use std::time::Instant;

use tower_lsp_server::ls_types::notification::PublishDiagnostics;
use tower_lsp_server::ls_types::{MessageType, PublishDiagnosticsParams};

use super::features::diagnostics;
use super::open_document::OpenDocument;
use super::outbox::Outbox;
use super::state::State;
use super::worker::Chores;

impl Chores for State {
    fn next_chore(&self) -> Instant {
        self.documents.values().filter_map(|open| open.reporting.due).fold(self.next_poll, Instant::min)
    }

    fn do_chores(&mut self) {
        let now = Instant::now();
        if now >= self.next_poll {
            self.poll();
        }
        let mut held_one_back = false;
        for open in self.documents.values_mut() {
            if open.reporting.due.take_if(|due| *due <= now).is_none() {
                continue;
            }
            tell_once_of_lacking_language(open, &self.outbox);
            if open.has_diagnostics_pushed(self.abilities) {
                let diagnostics = diagnostics::report(open, self.abilities);
                let params = PublishDiagnosticsParams::new(open.uri.clone(), diagnostics, Some(open.version));
                self.outbox.notify::<PublishDiagnostics>(params);
            } else {
                held_one_back |= open.reporting.is_holding_back;
            }
        }
        if held_one_back {
            self.ask_to_pull_diagnostics();
        }
    }
}

fn tell_once_of_lacking_language(open: &mut OpenDocument, outbox: &Outbox) {
    if let Err(lacking) = open.document.language()
        && !open.has_had_notice
        && !open.is_ignored()
    {
        outbox.show(MessageType::INFO, &format!("this document is {lacking}."));
        open.has_had_notice = true;
    }
}
