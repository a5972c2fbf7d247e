//! Waiting for a node that is being extended, without deadlock.
//!
//! A thread holds one node while it waits for another only inside a user's closure. If such waits form a ring,
//! the terms depend on each other, and that is reported.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Demand;
use crate::error::{Error, Result};

/// Most steps are short, so the first waits only yield.
const YIELDS: u32 = 16;
const LONGEST_SLEEP_MICROSECONDS: u32 = 1000;

/// Each sleeping thread, with what it waits for.
static SLEEPERS: Mutex<Vec<(usize, Demand)>> = Mutex::new(Vec::new());

/// A nonzero number that no other running thread has.
#[inline]
pub(super) fn this_thread() -> usize {
    thread_local! {
        static ANCHOR: u8 = const { 0 };
    }
    ANCHOR.with(|anchor: &u8| std::ptr::from_ref(anchor).addr())
}

/// Pauses before the next try at `demand`, for longer as `attempt` rises.
pub(super) fn wait(demand: &Demand, attempt: u32) -> Result<()> {
    if attempt <= YIELDS {
        std::thread::yield_now();
        return Ok(());
    }
    let me: usize = this_thread();
    {
        let mut sleepers = sleepers();
        if leads_back_to(me, demand, &sleepers) {
            return Err(Error::Circular);
        }
        sleepers.push((me, demand.clone()));
    }
    std::thread::sleep(Duration::from_micros(attempt.min(LONGEST_SLEEP_MICROSECONDS).into()));
    sleepers().retain(|(thread, _)| *thread != me);
    Ok(())
}

fn sleepers() -> MutexGuard<'static, Vec<(usize, Demand)>> {
    SLEEPERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn leads_back_to<'a>(me: usize, mut demand: &'a Demand, sleepers: &'a [(usize, Demand)]) -> bool {
    for _ in 0..=sleepers.len() {
        let owner: usize = demand.task.owner();
        if demand.is_met() {
            return false;
        }
        if owner == me {
            return true;
        }
        match sleepers.iter().find(|(thread, _)| *thread == owner) {
            Some((_, next)) => demand = next,
            None => return false,
        }
    }
    false
}
