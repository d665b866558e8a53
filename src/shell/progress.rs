//! A line on standard error that shows how long work is getting on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use console::{Term, truncate_str};

use super::terminal::{Device, Role};
use crate::base::{Progress, Tally, Unit};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 12;
/// Room for the `^C` that the terminal echoes. If that wrapped, the line could not be erased.
const MARGIN: usize = 8;

/// The progress line. A thread of its own draws it, so it also moves while nothing is reported.
#[derive(Default)]
pub struct Meter {
    gauge: Mutex<Gauge>,
    /// The outermost first. They have a lock of their own, so that no worker waits for the terminal.
    tasks: Mutex<Vec<Watched>>,
}

struct Watched {
    tally: Weak<Tally>,
    /// Whether it was there when the last frame was drawn.
    is_lasting: bool,
}

#[derive(Default)]
struct Gauge {
    /// When the statement began, if one is running.
    started: Option<Instant>,
    /// When the line may next appear; never while output has left the cursor in mid-line.
    due: Option<Instant>,
    is_drawn: bool,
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
                let task = shared.foremost_task(device.unicode);
                shared.state().draw(&task, device);
            }
        };
        thread::Builder::new().spawn(draw).ok().map(|_| meter)
    }

    /// Starts the clock for a statement.
    pub fn start(&self) {
        self.state().started = Some(Instant::now());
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
        self.state().started = None;
    }

    fn state(&self) -> MutexGuard<'_, Gauge> {
        self.gauge.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tasks(&self) -> MutexGuard<'_, Vec<Watched>> {
        self.tasks.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The innermost task that has work left to count, and is not so brief that it would flicker.
    fn foremost_task(&self, unicode: bool) -> String {
        let mut foremost = None;
        for task in self.tasks().iter_mut() {
            if std::mem::replace(&mut task.is_lasting, true) {
                foremost = task.tally.upgrade().and_then(|t| described(&t, unicode)).or(foremost);
            }
        }
        foremost.unwrap_or_else(|| "working".into())
    }
}

impl Progress for Meter {
    fn watch(&self, tally: Weak<Tally>) {
        let mut tasks = self.tasks();
        tasks.retain(|task| task.tally.strong_count() > 0);
        tasks.push(Watched { tally, is_lasting: false });
    }
}

impl Gauge {
    fn draw(&mut self, task: &str, device: Device) {
        let Some(started) = self.started else { return };
        if self.due.is_none_or(|due| Instant::now() < due) {
            return;
        }
        let line = format!("{:.1} s  {task}  (Ctrl-C stops)", started.elapsed().as_secs_f64());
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

/// A task and its count, unless that is complete: what then takes the time is something else.
fn described(tally: &Tally, unicode: bool) -> Option<String> {
    let (full, empty) = if unicode { ("━", "┈") } else { ("#", "-") };
    let (task, done, noun) = (&tally.task, tally.done(), noun(tally.unit));
    Some(match tally.total() {
        Some(total) if done >= total => return None,
        Some(total) => {
            let filled = (done as f64 / total as f64 * BAR_WIDTH as f64) as usize;
            let bar = full.repeat(filled) + &empty.repeat(BAR_WIDTH - filled);
            format!("{task} {bar} {done}/{total} {noun}s")
        }
        None if done == 0 => task.clone(),
        None if tally.unit == Unit::Degree => format!("{task}: {noun} {done}"),
        None => format!("{task}: {done} {noun}{}", if done == 1 { "" } else { "s" }),
    })
}

fn noun(unit: Unit) -> &'static str {
    match unit {
        Unit::Bit => "bit",
        Unit::Degree => "degree",
        Unit::Line => "line",
        Unit::Object => "object",
        Unit::Pair => "pair",
        Unit::Point => "point",
        Unit::Polynomial => "polynomial",
        Unit::Prime => "prime",
        Unit::Root => "root",
        Unit::Step => "step",
        Unit::Unknown => "unknown",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Context;

    #[test]
    fn the_line_shows_the_innermost_task_that_has_work_left() {
        let meter = Arc::new(Meter::default());
        let ctx = Context::default().with_progress(meter.clone());
        let frame = || meter.foremost_task(false);
        let outer = ctx.task("gcd", Unit::Prime);
        assert_eq!([frame(), frame()], ["working", "gcd"]);
        outer.report(7, None);
        let inner = ctx.task("slicing", Unit::Line);
        inner.report(1, Some(4));
        assert_eq!([frame(), frame()], ["gcd: 7 primes", "slicing ###--------- 1/4 lines"]);
        inner.report(4, Some(4));
        assert_eq!(frame(), "gcd: 7 primes");
        drop(outer);
        assert_eq!(frame(), "working");
    }
}
