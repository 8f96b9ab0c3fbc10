//! The thread that owns the state. Jobs run in the order of the messages that made them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

use tokio::sync::oneshot;
use tower_lsp_server::jsonrpc::{Error, Result};

use super::state::State;

type Job = Box<dyn FnOnce(&mut State) + Send>;

#[derive(Clone)]
pub struct Worker(mpsc::Sender<Job>);

impl Worker {
    pub fn start(mut state: State) -> Self {
        let (jobs, queue) = mpsc::channel::<Job>();
        std::thread::spawn(move || {
            loop {
                let job =
                    match queue.recv_timeout(state.next_chore().saturating_duration_since(Instant::now())) {
                        Ok(job) => job,
                        Err(RecvTimeoutError::Timeout) => Box::new(State::do_chores),
                        Err(RecvTimeoutError::Disconnected) => return,
                    };
                // The panic is logged by the default hook, and costs only this job.
                let _ = catch_unwind(AssertUnwindSafe(|| job(&mut state)));
            }
        });
        Self(jobs)
    }

    /// Queues `job` before returning, so that no later message can overtake it.
    pub fn tell(&self, job: impl FnOnce(&mut State) + Send + 'static) {
        let _ = self.0.send(Box::new(job));
    }

    /// The same, with an answer. A job whose request is cancelled in the meantime is skipped.
    pub async fn ask<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut State) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (answer, answered) = oneshot::channel();
        self.tell(move |state| {
            if !answer.is_closed() {
                let _ = answer.send(job(state));
            }
        });
        answered.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }
}
