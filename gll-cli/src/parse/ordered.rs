//! Runs jobs on several threads, with their output in the order of the jobs.
//!
//! Each job has a short queue of its own, and the queues wait in a short queue too. So output streams,
//! even from a job that never ends, and memory is bounded however slowly the output is read.
//! Rayon's own ordered iterators would hold every result until the last is made.

use std::sync::mpsc::sync_channel;

use rayon::ThreadPool;
use rayon::iter::{ParallelBridge, ParallelIterator};

/// How many jobs each thread may run ahead of the oldest unfinished one.
const JOBS_AHEAD: usize = 32;
/// How many outputs a job may leave unread before it waits.
const OUTPUTS_AHEAD: usize = 64;

/// Gives each thread a worker. That takes a job and a function to send outputs by, which returns
/// false once `receive` has failed.
pub fn run<Job: Send, Output: Send, Worker: FnMut(Job, &dyn Fn(Output) -> bool), Error>(
    pool: &ThreadPool,
    jobs: impl Iterator<Item = Job> + Send,
    new_worker: impl Fn() -> Worker + Send + Sync,
    receive: impl FnMut(Output) -> Result<(), Error>,
) -> Result<(), Error> {
    let (announce, queues) = sync_channel(pool.current_num_threads() * JOBS_AHEAD);
    let announced = jobs.map_while(move |job| {
        let (sender, queue) = sync_channel(OUTPUTS_AHEAD);
        announce.send(queue).ok().map(|()| (job, sender))
    });
    pool.in_place_scope(|scope| {
        scope.spawn(|_| {
            announced.par_bridge().for_each_init(new_worker, |worker, (job, sender)| {
                worker(job, &|output| sender.send(output).is_ok());
            });
        });
        queues.into_iter().flatten().try_for_each(receive)
    })
}
