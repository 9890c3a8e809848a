//! Gathers the submissions that arrive together into one commit, so that each can be flushed to disk before it is
//! acknowledged without the disk setting the pace.

use tokio::sync::{mpsc, oneshot};

use super::fault::Fault;
use super::store::{Store, Verified};
use crate::board::{Reason, Receipt};

const MAX_BATCH: usize = 64;

type Job = (Verified, oneshot::Sender<Result<Receipt, Fault>>);

pub struct Writer(mpsc::Sender<Job>);

impl Writer {
    pub fn start(store: Store) -> Self {
        let (sender, mut receiver) = mpsc::channel::<Job>(4 * MAX_BATCH);
        tokio::spawn(async move {
            let mut jobs = Vec::new();
            while receiver.recv_many(&mut jobs, MAX_BATCH).await > 0 {
                let (batch, waiters): (Vec<_>, Vec<_>) = jobs.drain(..).unzip();
                let answers = store
                    .add(&batch)
                    .await
                    .unwrap_or_else(|error| vec![Err(error.into()); batch.len()]);
                waiters
                    .into_iter()
                    .zip(answers)
                    .for_each(|(waiter, answer)| _ = waiter.send(answer));
            }
        });
        Self(sender)
    }

    /// Returns once it is committed.
    pub async fn write(&self, verified: Verified) -> Result<Receipt, Fault> {
        let behind = || Fault::new(Reason::Busy, "the database is behind; try again shortly");
        let (waiter, answer) = oneshot::channel();
        self.0.try_send((verified, waiter)).map_err(|_| behind())?;
        answer.await.map_err(|_| behind())?
    }
}
