//! Measures the two sides of a row.

use std::fs;
use std::hint::black_box;
use std::time::Instant;

/// Each side runs this many times at most, taking turns, and keeps its best time.
const ROUNDS: usize = 7;
/// Quick work is repeated until one sample takes this many seconds.
const SHORTEST_SAMPLE: f64 = 2e-3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    /// Processor time of both sides, and whether they agree.
    Both,
    /// Processor time and peak memory of one run of our side.
    OursOnce,
    /// The same for the peer.
    PeerOnce,
    /// Elapsed time of our side.
    OursElapsed,
    /// Our side again and again while its patience lasts, under a profiler.
    OursRepeated,
}

pub struct Meter {
    mode: Mode,
    /// No further round starts after this many seconds.
    pub patience: f64,
    /// In seconds.
    pub ours: f64,
    pub peer: f64,
    pub agree: bool,
    /// How far resident memory rose, in bytes, where the system tells.
    pub peak: f64,
    /// Anything else that a row wants said beside its figures.
    pub note: String,
}

impl Meter {
    pub fn new(mode: Mode) -> Self {
        Self {
            mode,
            patience: 5.0,
            ours: f64::INFINITY,
            peer: f64::INFINITY,
            agree: false,
            peak: f64::NAN,
            note: String::new(),
        }
    }

    /// Measures two ways from the same inputs to the same result. Each call of a side must start afresh.
    pub fn compare<A, B>(
        &mut self,
        mut ours: impl FnMut() -> A,
        mut peer: impl FnMut() -> B,
        agree: impl FnOnce(&A, &B) -> bool,
    ) {
        let started: Instant = Instant::now();
        let elapsed = || started.elapsed().as_secs_f64();
        match self.mode {
            Mode::Both => {
                let ((first, our_time), (second, peer_time)) =
                    (once(&mut ours, cpu_time), once(&mut peer, cpu_time));
                (self.ours, self.peer, self.agree) = (our_time, peer_time, agree(&first, &second));
                drop((first, second));
                // The first run of each side makes its tables.
                for _ in (1..ROUNDS).take_while(|round| *round == 1 || elapsed() < self.patience) {
                    self.ours = sample(&mut ours, self.ours, cpu_time);
                    self.peer = sample(&mut peer, self.peer, cpu_time);
                }
            }
            Mode::OursRepeated => {
                while elapsed() < self.patience {
                    self.ours = sample(&mut ours, self.ours, cpu_time);
                }
            }
            Mode::OursOnce => (self.ours, self.peak) = with_peak(&mut ours),
            Mode::PeerOnce => (self.peer, self.peak) = with_peak(&mut peer),
            Mode::OursElapsed => {
                for _ in (0..ROUNDS).take_while(|_| elapsed() < self.patience) {
                    self.ours = sample(&mut ours, self.ours, elapsed);
                }
            }
        }
    }

    /// Whether both sides will be timed.
    pub fn times_peer(&self) -> bool {
        self.mode == Mode::Both
    }

    pub fn ratio(&self) -> f64 {
        self.ours / self.peer
    }
}

fn once<T>(work: &mut impl FnMut() -> T, clock: impl Fn() -> f64) -> (T, f64) {
    let start: f64 = clock();
    let result: T = black_box(work());
    (result, clock() - start)
}

/// The better of `best` and a new time.
fn sample<T>(work: &mut impl FnMut() -> T, best: f64, clock: impl Fn() -> f64) -> f64 {
    let repeats: usize = (SHORTEST_SAMPLE / best.max(1e-7)) as usize + 1;
    let mut all = || {
        (1..repeats).for_each(|_| drop(black_box(work())));
        work()
    };
    best.min(once(&mut all, clock).1 / repeats as f64)
}

fn with_peak<T>(work: &mut impl FnMut() -> T) -> (f64, f64) {
    // Forgets the peak that making the inputs reached.
    let is_reset: bool = fs::write("/proc/self/clear_refs", "5").is_ok();
    let before: Option<f64> = memory("VmRSS:").filter(|_| is_reset);
    let (_result, seconds) = once(work, cpu_time);
    (seconds, memory("VmHWM:").zip(before).map_or(f64::NAN, |(peak, before): (f64, f64)| peak - before))
}

fn memory(field: &str) -> Option<f64> {
    let status: String = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: &str = status.lines().find_map(|line: &str| line.strip_prefix(field))?;
    Some(kibibytes.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0)
}

/// The seconds that this process has run for, which other load on the machine disturbs little.
pub fn cpu_time() -> f64 {
    let mut time: libc::timespec = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live `timespec`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}
