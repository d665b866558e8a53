//! Spreading independent jobs over threads.

use std::sync::OnceLock;

use rayon::prelude::*;

/// The results of the jobs `0..count`, in order. Unless `is_worth_threads`, no thread is woken.
pub fn map<T: Send + Sync>(
    is_worth_threads: bool,
    count: usize,
    job: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    if !is_worth_threads || count < 2 {
        return (0..count).map(job).collect();
    }
    let slots: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    run(count, &|k| _ = slots[k].set(job(k)));
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// It is not generic, so that the scheduler is compiled once.
fn run(count: usize, job: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(job);
}
