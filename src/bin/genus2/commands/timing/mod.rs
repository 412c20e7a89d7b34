//! `genus2 timing`: [`inputs`] draws the two classes, [`operations`] times a call on them, and
//! [`chart`] draws the result.

mod chain;
mod chart;
mod inputs;
mod operations;
mod sextic;

use std::path::PathBuf;

use clap::ValueEnum;
use genus2::curve::Model;
use genus2::dynamic::{Curve, FixedTask, NamedGroup, convert};
use genus2::field::FixedField;
use genus2::kummer::Backend;
use genus2::leak::{Class, Timings, Verdict};
use serde_json::{Value, json};

use self::inputs::Classes;
use self::operations::{Operation, Plan};
use crate::curve::CurveArgs;
use crate::error::{Place, Result};
use crate::output::{self, Report, Status};

/// Every time is kept, in eight bytes.
const MOST_SAMPLES: i64 = 100_000_000;

/// Test on this machine whether an operation's running time depends on its secrets
///
/// It times the operation on two classes of input in a random order, and compares the times by
/// Welch's t-test, whole and cropped. A |t| of 4.5 or more is a leak. A smaller one proves nothing:
/// it says that this many samples found none. Use a release build.
///
/// The exit status is 1 if an operation leaks, if the control does not, or if the samples are too
/// few to tell.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 timing --curve jac1271 --op mul --samples 1000000
  genus2 timing --curve jac1271 --op control --samples 10000 --svg control.svg
  genus2 timing --curve jac1271 --backend portable --classes base --samples 100000
  genus2 timing --prime 2^61-1 --curve \"y^2 = x^5 + 3*x + 1\" --samples 100000")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// What to time
    #[arg(long, value_enum, default_value_t)]
    op: Operation,

    /// The two classes of input to compare
    #[arg(long, value_enum, default_value_t)]
    classes: Classes,

    /// How many calls to time, in both classes together
    #[arg(long, value_name = "N", default_value_t = 100_000)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=MOST_SAMPLES))]
    samples: u32,

    /// portable, avx2 or ifma. The tuned paths of jac1271 have all three, and those of the other
    /// named curves that run in lanes have ifma [default: the fastest on jac1271 and for hash]
    #[arg(long, value_name = "B")]
    backend: Option<Backend>,

    /// Decides the inputs and their order
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Draw the two distributions of times in this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let plan = args.plan(curve.group())?;
    let (name, timings) = match curve.group() {
        Some(group) => (group.name().into(), plan.on_named(group.name())?),
        None => {
            let timings = curve.field().run_fixed(OnCurve(&plan, &curve));
            let cause =
                "a field of degree above 2 takes public data only, so there is nothing to test";
            (curve.to_string(), timings.ok_or(cause).at("--modulus")??)
        }
    };
    args.report(&name, plan.backend, &timings)
}

/// Measures in the constant-time type of the curve's field.
struct OnCurve<'a>(&'a Plan, &'a Curve);

impl FixedTask for OnCurve<'_> {
    type Output = Result<Timings>;

    fn run<F: FixedField>(self, field: F) -> Result<Timings> {
        let Self(plan, curve) = self;
        let jacobian =
            curve.jacobian().base_change(&field, |c| convert(curve.field(), &field, c))?;
        match Model::new(jacobian.equation().clone()) {
            Ok(model) => plan.on_curve(model.curve()),
            Err(_) => plan.on_sextic(&jacobian),
        }
    }
}

impl Args {
    /// Refuses, before any time is spent, what does not go together.
    fn plan(&self, group: Option<NamedGroup>) -> Result<Plan> {
        let has_kummer_ladder = group.is_some_and(NamedGroup::has_kummer_ladder);
        let (operation, name) = (self.op, spelling(self.op));
        if matches!(operation, Operation::Dh | Operation::Chain) && !has_kummer_ladder {
            return Err(format!("{name} runs on jac1271 only")).at("--op");
        }
        if self.classes == Classes::Base && !operation.has_secret_base() {
            return Err(format!("the base of {name} is public")).at("--classes");
        }
        let has_backends = has_kummer_ladder && operation.is_tuned();
        let has_lanes = group.is_some() && operation.has_lanes();
        let backend = match self.backend {
            None if has_backends || operation == Operation::Hash => Backend::detect(),
            None | Some(Backend::Portable) => Backend::Portable,
            Some(other) if !(has_backends || has_lanes && other == Backend::Ifma) => {
                return Err(format!("{name} on this curve has no {other} code")).at("--backend");
            }
            Some(other) if !other.is_available() => {
                return Err(genus2::kummer::Error::Unavailable(other)).at("--backend");
            }
            Some(other) => other,
        };
        if let Some(path) = &self.svg {
            check_chart_path(path).at("--svg")?;
        }
        let (classes, samples, seed) = (self.classes, self.samples as usize, self.seed);
        Ok(Plan { operation, classes, backend, samples, seed })
    }

    fn report(&self, curve: &str, backend: Backend, timings: &Timings) -> Result<Report> {
        let (operation, t, verdict) = (spelling(self.op), timings.t(), timings.verdict());
        let title = format!("{operation} on {curve}, {backend} back end");
        let mut report = Report::default();
        report.comment(&title);
        let mut classes = Vec::new();
        for (class, name) in [Class::First, Class::Second].into_iter().zip(self.classes.names()) {
            let times = timings.nanoseconds(class);
            let median = times.get(times.len() / 2);
            let typical = median.map(|time| format!(", median {time} ns")).unwrap_or_default();
            report.comment(format_args!("{name}: {} samples{typical}", times.len()));
            classes.push(json!({ "name": name, "samples": times.len(), "median_ns": median }));
        }
        report.line(format_args!("samples = {}", timings.samples()));
        report.line(format_args!("t = {t:.2}"));
        let (sentence, status) = self.judge(verdict);
        report.comment(sentence);
        report.status = status;

        report.set("op", operation);
        report.set("backend", backend.name());
        report.set("classes", Value::Array(classes));
        report.set("samples", timings.samples());
        report.set("t", t);
        report.set("verdict", verdict.to_string());

        if let Some(path) = &self.svg {
            let subtitle = format!("{} samples, t = {t:.2}: {verdict}", timings.samples());
            let chart = chart::draw([&title, &subtitle], self.classes.names(), timings);
            output::write_file(path, &chart)?;
        }
        Ok(report)
    }

    fn judge(&self, verdict: Verdict) -> (String, Status) {
        let limit = Timings::THRESHOLD;
        match (verdict, self.op == Operation::Control) {
            (Verdict::NoLeakFound, false) => {
                (format!("No leak found: |t| is under {limit}."), Status::Done)
            }
            (Verdict::Leak, false) => {
                (format!("Leak: |t| is over {limit}, so the classes differ."), Status::CheckFailed)
            }
            (Verdict::Leak, true) => {
                (format!("Leak, as the control should: |t| is over {limit}."), Status::Done)
            }
            (Verdict::NoLeakFound, true) => {
                ("The control's leak was missed: take more samples.".into(), Status::CheckFailed)
            }
            _ => ("Too few samples to tell.".into(), Status::CheckFailed),
        }
    }
}

/// A measurement can take minutes, which a mistyped folder should not waste.
fn check_chart_path(path: &std::path::Path) -> std::result::Result<(), String> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    match folder {
        _ if path == crate::input::STANDARD => Err("standard output is for the verdict".into()),
        _ if path.is_dir() => Err(format!("{} is a folder", path.display())),
        Some(folder) if !folder.is_dir() => Err(format!("{} is not a folder", folder.display())),
        _ => Ok(()),
    }
}

/// An operation as the user types it.
fn spelling(operation: Operation) -> String {
    operation.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}
