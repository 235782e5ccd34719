//! Runs jobs on several threads, with their output in the order of the jobs.
//!
//! Each job has a short queue of its own, and the queues wait in a short queue too. So output streams,
//! even from a job that never ends, and memory is bounded however slowly the output is read.

use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::thread;

/// How many jobs each thread may run ahead of the oldest unfinished one.
const JOBS_AHEAD: usize = 32;
/// How many outputs a job may leave unread before it waits.
const OUTPUTS_AHEAD: usize = 64;

/// Gives each worker a thread. A worker takes a job and a function to send outputs by, which returns
/// false once `receive` has failed.
pub fn run<Job, Output: Send, Error>(
    jobs: impl Iterator<Item = Job> + Send,
    workers: Vec<impl FnMut(Job, &dyn Fn(Output) -> bool) + Send>,
    receive: impl FnMut(Output) -> Result<(), Error>,
) -> Result<(), Error> {
    let (announce, queues) = sync_channel(workers.len() * JOBS_AHEAD);
    let jobs = Mutex::new(jobs);
    thread::scope(|scope| {
        for mut worker in workers {
            let (jobs, announce) = (&jobs, announce.clone());
            // Announcing under the lock puts the queues in the order of the jobs.
            let next = move || {
                let mut jobs = jobs.lock().ok()?;
                let (job, (sender, queue)) = (jobs.next()?, sync_channel(OUTPUTS_AHEAD));
                announce.send(queue).ok().map(|()| (job, sender))
            };
            scope.spawn(move || {
                while let Some((job, sender)) = next() {
                    worker(job, &|output| sender.send(output).is_ok());
                }
            });
        }
        drop(announce);
        queues.into_iter().flatten().try_for_each(receive)
    })
}
