//! The thread that owns the state. Jobs run in the order of the messages that made them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

use tokio::sync::oneshot;
use tower_lsp_server::jsonrpc::{Error, Result};

/// The work that a state has to do unasked.
pub trait Chores: Send + 'static {
    fn next_chore(&self) -> Instant;

    /// Does what has come due. The worker calls this only when no message is waiting.
    fn do_chores(&mut self);
}

type Job<State> = Box<dyn FnOnce(&mut State) + Send>;

pub struct Worker<State>(mpsc::Sender<Job<State>>);

/// A derived `Clone` would ask it of the state too.
impl<State> Clone for Worker<State> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<State: Chores> Worker<State> {
    pub fn start(mut state: State) -> Self {
        let (jobs, queue) = mpsc::channel::<Job<State>>();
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

#[cfg(test)]
mod tests {
    use std::time::{Duration, Instant};

    use super::{Chores, Error, Worker};

    struct Jobs(Vec<&'static str>);

    impl Chores for Jobs {
        fn next_chore(&self) -> Instant {
            Instant::now() + Duration::from_secs(3600)
        }

        fn do_chores(&mut self) {}
    }

    #[tokio::test]
    async fn a_panic_costs_one_request_and_the_state_is_kept() {
        let worker = Worker::start(Jobs(Vec::new()));
        worker.tell(|jobs| jobs.0.push("before"));
        assert_eq!(worker.ask::<()>(|_| panic!("a fault")).await, Err(Error::internal_error()));
        worker.tell(|_| panic!("a fault"));
        worker.tell(|jobs| jobs.0.push("after"));
        assert_eq!(worker.ask(|jobs| Ok(jobs.0.clone())).await, Ok(vec!["before", "after"]));
    }
}
