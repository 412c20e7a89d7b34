//! What the long commands share: their limits, the progress bar and the checkpoint file.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use genus2::dynamic::Checkpoint;
use genus2::order::{Control, Event, OrderError, Roughly, Stage};
use genus2::text::limits;
use indicatif::ProgressBar;

use crate::error::{Error, Place, Result};
use crate::{input, output};

const HOUR: f64 = 3600.0;

/// A search drops many curves a second, so its file is written no more often than this.
const SAVE_EVERY: Duration = Duration::from_secs(1);

const REDRAW_EVERY: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
#[command(next_help_heading = "Long work")]
pub struct WorkArgs {
    /// Start even if the work is estimated at over an hour
    #[arg(long)]
    pub long: bool,

    /// Keep what is finished in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,

    /// The memory for baby steps, in MiB [default: 1792]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..))]
    memory: Option<u32>,
}

/// Follows one command's work.
pub struct Work<'a> {
    args: &'a WorkArgs,
    bar: ProgressBar,
    state: Mutex<State>,
}

struct State {
    checkpoint: Checkpoint,
    saved: Instant,
    /// Why the checkpoint could not be saved.
    failure: Option<Error>,
    /// When the last estimate came, and its seconds.
    estimate: (Instant, f64),
    drawn: Instant,
}

impl<'a> Work<'a> {
    /// Takes up the checkpoint file, and writes it once, so that a bad path is refused early.
    pub fn start(args: &'a WorkArgs, mut checkpoint: Checkpoint) -> Result<Self> {
        if let Some(path) = &args.checkpoint {
            if path == Path::new(input::STANDARD) {
                return Err("this must be a file").at("--checkpoint");
            }
            match read(path) {
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Ok(text) if text.is_empty() => {}
                text => checkpoint.merge(&text.at(path.display())?).at(path.display())?,
            }
        }
        let now = Instant::now();
        let state =
            State { checkpoint, saved: now, failure: None, estimate: (now, 0.0), drawn: now };
        let work = Self { args, bar: output::progress("starting", 100), state: Mutex::new(state) };
        work.save(&mut work.state())?;
        Ok(work)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        self.state().checkpoint.clone()
    }

    /// Runs `job` under the user's limits, with this as its observer.
    pub fn run<T>(
        &self,
        job: impl FnOnce(Control<'_>) -> std::result::Result<T, OrderError>,
    ) -> Result<T> {
        let observer = |event: Event<'_>| self.observe(event);
        let mut control = Control::default().with_observer(&observer);
        control = control.with_time_limit(if self.args.long { f64::INFINITY } else { HOUR });
        if let Some(mebibytes) = self.args.memory {
            control = control.with_memory((mebibytes as usize).saturating_mul(1 << 20));
        }
        let outcome = job(control);
        self.state().failure.take().map_or_else(|| outcome.map_err(with_advice), Err)
    }

    pub fn observe(&self, event: Event<'_>) -> ControlFlow<()> {
        if matches!(event, Event::Progress(..))
            && self.bar.is_hidden()
            && self.args.checkpoint.is_none()
        {
            return ControlFlow::Continue(());
        }
        let mut state = self.state();
        match event {
            Event::Estimate(seconds) => {
                state.estimate = (Instant::now(), seconds);
                if seconds > HOUR {
                    let note =
                        || writeln!(io::stderr(), "note: this will take {}", Roughly(seconds));
                    let _ = self.bar.suspend(note);
                }
            }
            Event::Progress(stage, fraction) => self.draw(&mut state, stage, fraction),
            _ => {
                let is_due =
                    matches!(event, Event::Residue(_)) || state.saved.elapsed() >= SAVE_EVERY;
                if state.checkpoint.record(event)
                    && is_due
                    && let Err(error) = self.save(&mut state)
                {
                    state.failure = Some(error);
                }
            }
        }
        if state.failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn draw(&self, state: &mut State, stage: Stage, fraction: f64) {
        if state.drawn.elapsed() < REDRAW_EVERY {
            return;
        }
        state.drawn = Instant::now();
        // The pace so far takes over from the estimate as the work goes on.
        let (start, estimate) = state.estimate;
        let left = (1.0 - fraction) * (start.elapsed().as_secs_f64() + (1.0 - fraction) * estimate);
        self.bar.set_message(format!("{stage}, {} left", Roughly(left)));
        self.bar.set_position((fraction * 100.0) as u64);
    }

    fn save(&self, state: &mut State) -> Result<()> {
        state.saved = Instant::now();
        let write = |path: &PathBuf| output::write_file(path, &format!("{}\n", state.checkpoint));
        self.args.checkpoint.as_ref().map_or(Ok(()), write)
    }
}

/// The text of a file, up to the size that any input may have.
pub fn read(path: &Path) -> io::Result<String> {
    let mut text = String::new();
    File::open(path)?.take(limits::FILE_BYTES as u64).read_to_string(&mut text)?;
    Ok(text)
}

/// Adds the flag that is at fault, or that may help.
fn with_advice(error: OrderError) -> Error {
    Error::new(match error {
        OrderError::TooLong { .. } => {
            format!("{error}, which is over an hour; --long starts it anyway")
        }
        OrderError::UnsupportedModulus(_) => format!(
            "--modulo: {error}; the limits are the primes up to 31, 9 and the powers of 2 up to 128, \
             if p does not divide them"
        ),
        OrderError::WrongOrder => format!("--order: {error}"),
        OrderError::Unfactored(_) => format!("{error}; --factor takes the divisors that you know"),
        OrderError::OutOfMemory => format!("{error}; --memory sets how much they take"),
        _ => error.to_string(),
    })
}
