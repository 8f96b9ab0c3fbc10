//! The language server. Only this module knows LSP types and position encodings.

mod abilities;
mod backend;
mod capabilities;
mod cast_cache;
mod chores;
mod editor_process;
mod features;
mod index;
mod manuscript;
mod open_document;
mod outbox;
mod positions;
mod projects;
mod reporting;
mod roots;
mod state;
mod token_cache;
mod transport;
mod uri_spellings;
mod worker;

use std::process::ExitCode;

use tower_lsp_server::LspService;
#[cfg(fuzzing)]
pub use transport::read_frames;

/// Serves on standard input and output until the client says to exit or goes away.
pub fn serve() -> ExitCode {
    let level = std::env::var("DATELINE_LOG")
        .ok()
        .and_then(|level| level.parse().ok())
        .unwrap_or(tracing::Level::WARN);
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_max_level(level).init();
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => {
            tracing::error!("cannot start: {error}");
            return ExitCode::FAILURE;
        }
    };
    let was_shut_down = runtime.block_on(async {
        let (service, socket) = LspService::new(backend::Backend::new);
        transport::run(service, socket).await
    });
    // Waiting would hang on the thread that is blocked reading standard input.
    runtime.shutdown_background();
    ExitCode::from(u8::from(!was_shut_down))
}
