//! Progress reports for work whose shape is only found out along the way.

/// A stretch of a progress bar. A routine hands parts of its own stretch to its subroutines, so
/// the reported fraction never falls.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    report: Option<&'a dyn Fn(f64)>,
    stop: Option<&'a dyn Fn() -> bool>,
    start: u64,
    width: u64,
}

impl<'a> Meter<'a> {
    /// Positions are integers, so that rounding cannot put them out of order.
    const FULL: u64 = 1 << 48;

    /// Reports nothing.
    pub(crate) const SILENT: Self = Self::new(None);

    /// The whole bar.
    pub(crate) const fn new(report: Option<&'a dyn Fn(f64)>) -> Self {
        Self { report, stop: None, start: 0, width: Self::FULL }
    }

    /// The same stretch, reporting elsewhere.
    pub(crate) fn with_report(self, report: &'a dyn Fn(f64)) -> Self {
        Self { report: Some(report), ..self }
    }

    /// The same stretch, for work that ends early once `stop` holds. It must then hold for good.
    pub(crate) fn with_stop(self, stop: &'a dyn Fn() -> bool) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// Whether the result is no longer wanted.
    pub(crate) fn is_stopped(self) -> bool {
        self.stop.is_some_and(|stop| stop())
    }

    /// The stretch from `from/total` to `to/total` of this one.
    pub(crate) fn part(self, from: usize, to: usize, total: usize) -> Self {
        if self.report.is_none() {
            return self;
        }
        let offset = |n: usize| (u128::from(self.width) * n as u128 / total.max(1) as u128) as u64;
        Self { start: self.start + offset(from), width: offset(to) - offset(from), ..self }
    }

    /// Stretch `index` of `count` equal ones.
    pub(crate) fn step(self, index: usize, count: usize) -> Self {
        self.part(index, index + 1, count)
    }

    /// Reports that the work of this stretch is done.
    pub(crate) fn finish(self) {
        if let Some(report) = self.report {
            report((self.start + self.width) as f64 / Self::FULL as f64);
        }
    }
}
