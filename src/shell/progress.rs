//! A line on standard error that shows how long work is getting on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use console::{Term, truncate_str};

use super::terminal::{Device, Role};
use crate::base::Progress;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 20;
/// Room for the `^C` that the terminal echoes. If that wrapped, the line could not be erased.
const MARGIN: usize = 8;

/// The progress line. A thread of its own draws it, so it also moves while nothing is reported.
#[derive(Default)]
pub struct Meter(Mutex<Gauge>);

#[derive(Default)]
struct Gauge {
    work: Option<Work>,
    /// When the line may next appear; never while output has left the cursor in mid-line.
    due: Option<Instant>,
    is_drawn: bool,
}

struct Work {
    started: Instant,
    task: String,
    done: u64,
    total: Option<u64>,
}

impl Meter {
    /// A meter on `device`, unless that could not erase it afterwards.
    pub fn on(device: Device) -> Option<Arc<Self>> {
        if !device.can_redraw() {
            return None;
        }
        let meter = Arc::new(Self::default());
        let shared = Arc::clone(&meter);
        let draw = move || {
            loop {
                thread::sleep(FRAME);
                shared.state().draw(device);
            }
        };
        thread::Builder::new().spawn(draw).ok().map(|_| meter)
    }

    /// Starts the clock for a statement.
    pub fn start(&self) {
        let started = Instant::now();
        self.state().work = Some(Work { started, task: "working".into(), done: 0, total: None });
    }

    /// Erases the line and keeps it away until [`Self::release`], so that others can print.
    pub fn hold(&self) {
        let mut state = self.state();
        state.due = None;
        state.erase();
    }

    /// Lets the line appear after the usual delay.
    pub fn release(&self) {
        self.state().due = Some(Instant::now() + DELAY);
    }

    /// Erases the line at the end of a statement.
    pub fn stop(&self) {
        self.hold();
        self.state().work = None;
    }

    fn state(&self) -> MutexGuard<'_, Gauge> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Progress for Meter {
    fn report(&self, task: &str, done: u64, total: Option<u64>) {
        // Workers never wait for the terminal: another report will come soon.
        if let Ok(mut state) = self.0.try_lock()
            && let Some(work) = &mut state.work
        {
            task.clone_into(&mut work.task);
            (work.done, work.total) = (done, total);
        }
    }
}

impl Gauge {
    fn draw(&mut self, device: Device) {
        let Some(work) = &self.work else { return };
        if self.due.is_none_or(|due| Instant::now() < due) {
            return;
        }
        let line = work.line(work.started.elapsed(), device.unicode);
        let line = truncate_str(&line, device.size().columns.saturating_sub(MARGIN), "");
        self.erase();
        self.is_drawn = Term::stderr().write_str(&device.paint(Role::Hint, &line)).is_ok();
    }

    fn erase(&mut self) {
        if std::mem::take(&mut self.is_drawn) {
            // A terminal that has gone away needs no erasing.
            let _ = Term::stderr().clear_line();
        }
    }
}

impl Work {
    fn line(&self, elapsed: Duration, unicode: bool) -> String {
        let (full, empty) = if unicode { ("━", "┈") } else { ("#", "-") };
        let count = match self.total {
            Some(total) if total > 0 => {
                let share = (self.done as f64 / total as f64).min(1.0);
                let filled = (share * BAR_WIDTH as f64) as usize;
                let bar = full.repeat(filled) + &empty.repeat(BAR_WIDTH - filled);
                format!(" {bar} {}/{total}", self.done)
            }
            _ if self.done > 0 => format!(": {}", self.done),
            _ => String::new(),
        };
        format!("{:.1} s  {}{count}  (Ctrl-C stops)", elapsed.as_secs_f64(), self.task)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_shows_as_much_as_is_known() {
        let line = |done, total| {
            let work = Work { started: Instant::now(), task: "primes".into(), done, total };
            work.line(Duration::from_millis(1500), false)
        };
        assert_eq!(line(0, None), "1.5 s  primes  (Ctrl-C stops)");
        assert_eq!(line(7, None), "1.5 s  primes: 7  (Ctrl-C stops)");
        assert_eq!(line(1, Some(4)), "1.5 s  primes #####--------------- 1/4  (Ctrl-C stops)");
        assert_eq!(line(5, Some(4)), "1.5 s  primes #################### 5/4  (Ctrl-C stops)");
    }
}
