//! Long calls: they run on a thread of their own, while the caller waits without the interpreter's
//! lock, reports progress and looks out for Ctrl-C.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use genus2::order::{Control, Event};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// How often the caller wakes.
const TICK: Duration = Duration::from_millis(50);

/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// A Python function of the fraction done.
pub type Progress<'py> = Option<Bound<'py, PyAny>>;

/// What the two threads share.
#[derive(Default)]
pub struct Watch {
    fraction: AtomicU64,
    abandoned: AtomicBool,
}

impl Watch {
    fn record(&self, fraction: f64) {
        // Floats that are not negative are ordered as their bits are.
        self.fraction.fetch_max(fraction.clamp(0.0, 1.0).abs().to_bits(), Relaxed);
    }

    /// For work that takes a progress function. It is stopped by unwinding its thread.
    pub fn report(&self, fraction: f64) {
        if self.abandoned.load(Relaxed) {
            panic::resume_unwind(Box::new(()));
        }
        self.record(fraction);
    }

    /// For work that takes a [`Control`].
    pub fn control<T>(&self, seconds: f64, work: impl FnOnce(Control) -> T) -> T {
        let observer = |event: Event| {
            if let Event::Progress(_, fraction) = event {
                self.record(fraction);
            }
            match self.abandoned.load(Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        };
        work(Control::default().with_time_limit(seconds).with_observer(&observer))
    }
}

/// Tells the work to stop, however the caller leaves.
struct Abandon(Arc<Watch>);

impl Drop for Abandon {
    fn drop(&mut self) {
        self.0.abandoned.store(true, Relaxed);
    }
}

/// Runs `work`. An exception from a signal handler or from `progress` ends the call at once, and
/// the work at its next report.
pub fn run<T: Send + 'static>(
    py: Python,
    progress: Progress,
    work: impl FnOnce(&Watch) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (watch, (sender, mut receiver)) = (Abandon(Arc::default()), mpsc::channel());
    let shared = Arc::clone(&watch.0);
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(work(&shared))))?;
    let report = |fraction: f64| progress.iter().try_for_each(|f| f.call1((fraction,)).map(drop));
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(TICK)) {
            Ok(result) => return result.and_then(|value| report(1.0).map(|()| value)),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("genus2 met an internal error"));
            }
        }
        report(f64::from_bits(watch.0.fraction.load(Relaxed)))?;
    }
}
