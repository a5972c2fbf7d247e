//! A sign of life on a terminal during long work.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const QUIET_FOR: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

static STAGE: Mutex<String> = Mutex::new(String::new());

/// Names the work in hand, such as `1000 terms at 256 bits`.
pub fn announce(stage: String) {
    *STAGE.lock().unwrap_or_else(PoisonError::into_inner) = stage;
}

/// Waits for a result, and meanwhile shows the announced work and its time if stderr is a terminal.
pub fn wait_for<T>(result: &Receiver<T>) -> Option<T> {
    if !std::io::stderr().is_terminal() {
        return result.recv().ok();
    }
    let (start, mut width) = (Instant::now(), 0);
    let value: Option<T> = loop {
        match result.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) => {}
            ended => break ended.ok(),
        }
        let stage: String = STAGE.lock().unwrap_or_else(PoisonError::into_inner).clone();
        if start.elapsed() >= QUIET_FOR && !stage.is_empty() {
            let line: String = format!("computing {stage}: {} s", start.elapsed().as_secs());
            width = line.len().max(width);
            let _ = write!(std::io::stderr(), "\r{line:width$}");
        }
    };
    if width > 0 {
        let _ = write!(std::io::stderr(), "\r{:width$}\r", "");
    }
    value
}
