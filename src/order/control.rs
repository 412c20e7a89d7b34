//! What long work may spend, whom it reports to, and how it is spread over threads.

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::error::Result;
use super::{OrderError, Residue};

type Observer<'a> = dyn Fn(Event<'_>) -> ControlFlow<()> + Sync + 'a;

/// What an [observer](Control::with_observer) is told.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Work is about to start that should take this many seconds.
    Estimate(f64),
    /// Work on this stage goes on, and about this fraction of the whole is done.
    Progress(Stage, f64),
    /// A residue is finished. Keep it, and hand it in to resume.
    Residue(&'a Residue),
    /// A search has ruled out every curve before this index. Keep it, to resume from there.
    Searched(u64),
}

/// A part of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Frobenius modulo this number.
    Residue(u32),
    /// Baby and giant steps.
    Steps,
    /// Factoring an order.
    Factoring,
    /// Building subgroups, for a proof or for the structure.
    Subgroups,
    /// Trying curves.
    Search,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Residue(n) => write!(f, "modulo {n}"),
            Self::Steps => f.write_str("baby and giant steps"),
            Self::Factoring => f.write_str("factoring"),
            Self::Subgroups => f.write_str("subgroups"),
            Self::Search => f.write_str("trying curves"),
        }
    }
}

/// The limits of long work, and its observer.
///
/// The default allows an hour and 1.75 GiB (a quarter of that on a 32-bit target). With the
/// feature `parallel` it uses every thread of the current `rayon` pool. No answer depends on it.
///
/// ```
/// use core::ops::ControlFlow;
/// use std::sync::atomic::{AtomicBool, Ordering};
/// use genus2::order::{Control, Event};
///
/// let stop = AtomicBool::new(false);
/// let observer = |_: Event| match stop.load(Ordering::Relaxed) {
///     true => ControlFlow::Break(()),
///     false => ControlFlow::Continue(()),
/// };
/// let control = Control::default().with_time_limit(f64::INFINITY).with_observer(&observer);
/// ```
#[derive(Clone, Copy)]
pub struct Control<'a> {
    observer: Option<&'a Observer<'a>>,
    seconds: f64,
    memory: usize,
    threads: usize,
}

impl Default for Control<'_> {
    fn default() -> Self {
        let memory = if usize::BITS < 64 { 7 << 26 } else { 7 << 28 };
        Self { observer: None, seconds: 3600.0, memory, threads: usize::MAX }
    }
}

impl<'a> Control<'a> {
    /// Has `observer` called often, from any thread. Once it breaks, the work soon ends with
    /// [`OrderError::Cancelled`].
    #[must_use]
    pub fn with_observer(
        self,
        observer: &'a (dyn Fn(Event<'_>) -> ControlFlow<()> + Sync + 'a),
    ) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Refuses, before it starts, work that is estimated at more seconds than this.
    #[must_use]
    pub fn with_time_limit(self, seconds: f64) -> Self {
        Self { seconds, ..self }
    }

    /// Keeps the tables of baby steps within this many bytes.
    #[must_use]
    pub fn with_memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Uses at most this many threads, and at least one.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    pub(super) fn memory(&self) -> usize {
        self.memory
    }

    pub(super) fn threads(&self) -> usize {
        match self.threads {
            #[cfg(feature = "parallel")]
            most @ 2.. => most.min(rayon::current_num_threads()),
            most => most.min(1),
        }
    }

    /// Passes an event on, for an observer that stands in for this one.
    pub(super) fn notify(&self, event: Event<'_>) -> ControlFlow<()> {
        self.observer.map_or(ControlFlow::Continue(()), |observer| observer(event))
    }

    pub(super) fn report(&self, event: Event<'_>) -> Result<()> {
        self.notify(event).continue_value().ok_or(OrderError::Cancelled)
    }

    pub(super) fn progress(&self, stage: Stage, fraction: f64) -> Result<()> {
        self.report(Event::Progress(stage, fraction))
    }

    pub(super) fn allows(&self, seconds: f64) -> bool {
        seconds <= self.seconds
    }

    /// Announces work, or refuses it.
    pub(super) fn admit(&self, seconds: f64) -> Result<()> {
        if !self.allows(seconds) {
            return Err(OrderError::TooLong { seconds });
        }
        self.report(Event::Estimate(seconds))
    }

    /// Starts the jobs `0..count` in order, until one returns `true`. The results are in order.
    pub(super) fn map_until<T: Send>(
        &self,
        count: usize,
        job: &(dyn Fn(usize) -> (T, bool) + Sync),
    ) -> Vec<T> {
        let next = AtomicUsize::new(0);
        let take = || next.fetch_update(Relaxed, Relaxed, |i| (i < count).then(|| i + 1)).ok();
        let work = || {
            let mut results = Vec::new();
            while let Some(index) = take() {
                let (result, last) = job(index);
                if last {
                    next.store(count, Relaxed);
                }
                results.push((index, result));
            }
            results
        };
        let mut results = on_threads(if count > 1 { self.threads().min(count) } else { 1 }, &work);
        results.sort_unstable_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// The answer or the error of the first job that has one. Later jobs may not run.
    pub(super) fn find<T: Send>(
        &self,
        count: usize,
        job: &(dyn Fn(usize) -> Result<Option<T>> + Sync),
    ) -> Result<Option<T>> {
        let outcomes = self.map_until(count, &|index| {
            let outcome = job(index).transpose();
            let last = outcome.is_some();
            (outcome, last)
        });
        outcomes.into_iter().flatten().next().transpose()
    }
}

/// Runs `work` once on each of some threads, and joins the results.
fn on_threads<T: Send>(threads: usize, work: &(dyn Fn() -> Vec<T> + Sync)) -> Vec<T> {
    match threads {
        #[cfg(feature = "parallel")]
        2.. => {
            let [left, right] = [threads / 2, threads.div_ceil(2)];
            let (mut left, right) =
                rayon::join(|| on_threads(left, work), || on_threads(right, work));
            left.extend(right);
            left
        }
        _ => work(),
    }
}

impl fmt::Debug for Control<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Control");
        fields.field("seconds", &self.seconds).field("memory", &self.memory).finish_non_exhaustive()
    }
}

/// The fraction to report for work that ends by chance, when `spent` times its expected cost is
/// spent. It rises for ever and stays below one.
pub(super) fn open_ended(spent: f64) -> f64 {
    if spent <= 0.8 { spent } else { 1.0 - 0.04 / (spent - 0.6) }
}
