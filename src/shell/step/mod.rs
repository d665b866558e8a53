//! `--step`: a script, one statement or one step of `Explain` per key press.

mod keys;

use std::time::{Duration, Instant};

use super::entries::{Annotated, Entry};
use super::output::{Pace, Slides};
use super::prompt::{Occasion, Prompt};
use super::runner::{Runner, Stop, Verdict};
use super::terminal::Device;
use keys::{Ahead, Choice};

/// Keys that were pressed while a statement ran for this long are impatience, not typing ahead.
const LONG_WAIT: Duration = Duration::from_secs(1);

/// Shows each statement and waits for a key. No error ends the demonstration.
pub fn present(
    runner: &mut Runner,
    prompt: &mut Prompt,
    mut entries: impl Iterator<Item = Entry>,
) -> Verdict {
    runner.outputs.set_talking(true);
    let mut talk = Talk { runner, prompt, pauses: true, has_result: true };
    talk.set_pace(Pace::Gathering);
    let flow = entries.try_for_each(|entry| talk.take(entry)).and_then(|()| talk.show_all());
    runner.outputs.set_talking(false);
    flow
}

struct Talk<'a, 'b> {
    runner: &'a mut Runner<'b>,
    prompt: &'a mut Prompt,
    pauses: bool,
    /// Whether the last statement has run to its end. If not, checks of its result would fail.
    has_result: bool,
}

impl Talk<'_, '_> {
    fn take(&mut self, entry: Entry) -> Verdict {
        let flow = match entry {
            Entry::Statement(check) if check.statement.is_silent_check() => {
                if self.has_result {
                    self.timed(|runner| runner.check(&check))
                } else {
                    Ok(())
                }
            }
            Entry::Statement(statement) => return self.offer(&statement),
            other => self.runner.run_entry(other),
        };
        self.survive(flow)
    }

    /// Offers a statement until it has run or was skipped, and shows all that it gives.
    fn offer(&mut self, statement: &Annotated) -> Verdict {
        loop {
            self.runner.outputs.echo(statement);
            self.show_all()?;
            let flow = match if self.pauses { self.ask(Ahead::Statement)? } else { Choice::Forward }
            {
                Choice::Prompt => continue,
                Choice::Skip => {
                    self.runner.outputs.remark("Skipped.");
                    None
                }
                _ => Some(self.timed(|runner| runner.execute(statement))),
            };
            self.has_result = flow == Some(Ok(()));
            self.show_all()?;
            self.survive(flow.unwrap_or(Ok(())))?;
            self.set_pace(Pace::Gathering);
            if flow != Some(Err(Stop::Interrupted)) {
                return Ok(());
            }
        }
    }

    fn timed(&mut self, work: impl FnOnce(&mut Runner) -> Verdict) -> Verdict {
        let started = Instant::now();
        let flow = work(self.runner);
        if started.elapsed() >= LONG_WAIT {
            keys::discard();
        }
        flow
    }

    /// A failure only brings the pauses back.
    fn survive(&mut self, flow: Verdict) -> Verdict {
        if matches!(flow, Err(Stop::Failed | Stop::Interrupted)) {
            self.pauses = true;
            return Ok(());
        }
        flow
    }

    /// Lets out the output that waits, with a key for each slide.
    fn show_all(&mut self) -> Verdict {
        loop {
            self.set_pace(Pace::Stepwise);
            if !self.slides().is_waiting() {
                return Ok(());
            }
            let ahead = if self.slides().has_more_steps() { Ahead::Step } else { Ahead::Text };
            self.ask(ahead)?;
        }
    }

    /// Waits for a key that leads on from the present slide, and begins the next slide.
    fn ask(&mut self, ahead: Ahead) -> Result<Choice, Stop> {
        let device = Device::stderr(self.runner.arguments.color);
        let mut back = 0;
        let choice = loop {
            self.runner.outputs.make_way_for_keys();
            let earlier = match keys::ask(if back > 0 { Ahead::Review } else { ahead }, device) {
                Choice::Back => (back + 1).min(self.slides().depth()),
                Choice::Forward if back > 0 => back - 1,
                choice => break choice,
            };
            if std::mem::replace(&mut back, earlier) != earlier {
                self.runner.outputs.show_again(back);
            }
        };
        match choice {
            Choice::Quit => return Err(Stop::Left),
            Choice::Prompt => self.digress()?,
            Choice::RunTheRest => self.pauses = false,
            Choice::Skip => self.slides().skip_steps(),
            Choice::Forward | Choice::Back => {}
        }
        if choice == Choice::Prompt && ahead != Ahead::Statement {
            // The audience has lost its place, and the next step would come without a key.
            self.runner.outputs.show_again(0);
            return self.ask(ahead);
        }
        self.slides().turn();
        self.set_pace(Pace::Stepwise);
        Ok(choice)
    }

    /// Opens the prompt. Afterwards `%` is the script's again.
    fn digress(&mut self) -> Verdict {
        let results = self.runner.session.recent_results();
        self.runner.outputs.set_talking(false);
        self.prompt.converse(self.runner, Occasion::Pause)?;
        self.runner.clear_interrupt();
        if let Err(error) = self.runner.session.restore(results) {
            self.runner.outputs.warn(&format!("`%` is not the script's: {}", error.message));
        }
        self.runner.outputs.set_talking(true);
        Ok(())
    }

    fn slides(&mut self) -> &mut Slides {
        self.runner.outputs.slides()
    }

    /// `pace` holds unless the presenter has asked to run the rest.
    fn set_pace(&mut self, pace: Pace) {
        self.runner.outputs.set_pace(if self.pauses { pace } else { Pace::Running });
    }
}
