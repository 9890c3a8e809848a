//! Gathers the submissions that arrive together into one commit, so that each can be flushed to
//! disk before it is acknowledged without the disk setting the pace.

use std::time::{Duration, Instant};

use tokio::sync::{Mutex, mpsc, oneshot};
use tokio::time::timeout;

use super::entry::{Stored, Verified};
use super::fault::Fault;
use super::store::Store;
use crate::board::protocol::Reason;

const MAX_BATCH: usize = 64;
const MAX_WAITING: usize = 4 * MAX_BATCH;
/// A writer that takes longer than this over a commit is not healthy.
const HEALTH_TIMEOUT: Duration = Duration::from_secs(3);

type Reply<T> = oneshot::Sender<Result<T, Fault>>;

enum Job {
    Write(Verified, Reply<Stored>),
    /// Asks only to hear of the next commit.
    Probe(Reply<()>),
}

pub struct Writer {
    jobs: mpsc::Sender<Job>,
    /// When the last probe that succeeded was sent. Holding it keeps probes to one at a time.
    last_probe: Mutex<Option<Instant>>,
}

impl Writer {
    pub fn start(store: Store) -> Self {
        let (sender, mut receiver) = mpsc::channel(MAX_WAITING);
        tokio::spawn(async move {
            let mut jobs = Vec::new();
            while receiver.recv_many(&mut jobs, MAX_BATCH).await > 0 {
                commit(&store, std::mem::take(&mut jobs)).await;
            }
        });
        Self { jobs: sender, last_probe: Mutex::default() }
    }

    /// Returns once it is committed.
    pub async fn write(&self, verified: Verified) -> Result<Stored, Fault> {
        self.ask(|reply| Job::Write(verified, reply)).await
    }

    /// Whether a submission could be stored now. It goes the way that one would, so it also fails
    /// while the writer is stuck on a connection, or the database is read-only.
    pub async fn check_health(&self) -> Result<(), Fault> {
        let asked = Instant::now();
        let probe = async {
            let mut last_probe = self.last_probe.lock().await;
            if *last_probe <= Some(asked) {
                let sent = Instant::now();
                self.ask(Job::Probe).await?;
                *last_probe = Some(sent);
            }
            Ok(())
        };
        let silent = |_| Fault::new(Reason::Unavailable, "the database is not answering");
        timeout(HEALTH_TIMEOUT, probe).await.map_err(silent)?
    }

    async fn ask<T>(&self, job: impl FnOnce(Reply<T>) -> Job) -> Result<T, Fault> {
        let behind = || Fault::new(Reason::Busy, "the database is behind; try again shortly");
        let (reply, answer) = oneshot::channel();
        self.jobs.try_send(job(reply)).map_err(|_| behind())?;
        answer.await.map_err(|_| behind())?
    }
}

async fn commit(store: &Store, jobs: Vec<Job>) {
    let mut batch = Vec::new();
    let mut replies = Vec::new();
    let mut probes = Vec::new();
    for job in jobs {
        match job {
            Job::Write(verified, reply) => {
                batch.push(verified);
                replies.push(reply);
            }
            Job::Probe(reply) => probes.push(reply),
        }
    }
    let committed = store.add(&batch).await.map_err(Fault::from);
    for probe in probes {
        _ = probe.send(committed.as_ref().map(drop).map_err(Fault::clone));
    }
    let answers = committed.unwrap_or_else(|fault| vec![Err(fault); batch.len()]);
    for (reply, answer) in replies.into_iter().zip(answers) {
        _ = reply.send(answer);
    }
}
