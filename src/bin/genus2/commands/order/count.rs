//! `genus2 order`.

use genus2::dynamic::{Checkpoint, Class, ClassGroup, Curve};
use genus2::order::{Control, Counter, Event, Frobenius, Integer, OrderError, Roughly};
use genus2::text::Shown;

use super::known::{Known, KnownArgs};
use super::work::{Work, WorkArgs};
use crate::curve::CurveArgs;
use crate::error::Result;
use crate::input;
use crate::output::{Report, join};

/// How long the proof of a given order may take without `--long`.
const PROOF_SECONDS: f64 = 30.0;

/// Count the classes: Frobenius, the order and the twist's order
///
/// The result is proved. A prime of 32 bits takes under a second and one of 61 bits minutes, on all
/// cores; RAYON_NUM_THREADS limits them. A curve over a subfield is counted there, and the named
/// groups know their orders.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 order --prime 1000003 --curve \"y^2 = x^6 + x + 1\"
  genus2 order --prime 37 --curve \"x^5+12*x^4+13*x^3+15*x^2+33*x\" --structure --divisor \"(x+35, 11)\"
  genus2 order --curve jac1271 --modulo 3")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// Also the invariant factors of the group, with generators
    #[arg(long)]
    structure: bool,

    /// Also the order of this class
    #[arg(long, value_name = "D")]
    divisor: Option<String>,

    /// Only Frobenius modulo a prime or a small prime power, over a field of any size
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..),
        conflicts_with_all = ["structure", "divisor", "order"])]
    modulo: Option<u32>,

    /// Only say how long the count would take, and which residues it needs
    #[arg(long, conflicts_with_all = ["structure", "divisor", "order", "modulo"])]
    estimate: bool,

    #[command(flatten)]
    known: KnownArgs,

    #[command(flatten)]
    work: WorkArgs,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let class =
        args.divisor.as_ref().map(|text| input::class(&curve, "--divisor", text)).transpose()?;
    let work = Work::start(&args.work, Checkpoint::of_count(&curve))?;
    let known = args.known.parse(&curve, &work)?;
    work.run(|control| {
        let mut report = Report::about(&curve);
        let counter = curve.counter().with_control(control).with_residues(known.residues.clone());
        if args.estimate {
            estimate(&mut report, &counter);
        } else if let Some(n) = args.modulo {
            let residue = counter.modulo(n)?;
            let _ = work.observe(Event::Residue(&residue));
            let coefficients = residue.coefficients().map(Integer::from);
            polynomial(
                &mut report,
                &curve,
                &format!("Zmod({n})"),
                &format!("{residue:#}"),
                &coefficients,
            );
            report.comment(format_args!("To hand it to a count: --residue {residue}"));
            report.set("residue", residue.to_string());
        } else if let Some(group) = whole(&mut report, args, &curve, &known, &counter, control)? {
            details(&mut report, &group, args.structure, class.as_ref())?;
        }
        Ok(report)
    })
}

fn estimate(report: &mut Report, counter: &Counter<'_>) {
    let (seconds, moduli) = (counter.estimate(), counter.moduli());
    report.comment(format_args!("The count would take {}.", Roughly(seconds)));
    report.line(format_args!("moduli = [{}]", join(&moduli, ", ")));
    report.set("seconds", seconds);
    report.set("moduli", moduli);
}

/// Reports Frobenius and the orders. Returns the group if more is asked.
fn whole<'a>(
    report: &mut Report,
    args: &Args,
    curve: &Curve,
    known: &Known,
    counter: &Counter<'_>,
    control: Control<'a>,
) -> std::result::Result<Option<ClassGroup<'a>>, OrderError> {
    let group = |order: &Integer| curve.class_group(order, &known.factors, control);
    let Some(order) = &known.order else {
        let frobenius = counter.frobenius()?;
        orders(report, curve, &frobenius);
        return (args.structure || args.divisor.is_some())
            .then(|| group(&frobenius.order()))
            .transpose();
    };
    let group = group(order)?;
    match group.prove(if args.work.long { f64::INFINITY } else { PROOF_SECONDS }) {
        Ok(frobenius) => {
            orders(report, curve, &frobenius);
            report.set("proved", true);
        }
        Err(
            cause @ (OrderError::Unfactored(_)
            | OrderError::TooLong { .. }
            | OrderError::OutOfReach),
        ) => {
            orders(report, curve, &group.frobenius()?);
            report.comment(format_args!(
                "The given order passed the check, but is not proved: {cause}."
            ));
            report.set("proved", false);
        }
        Err(error) => return Err(error),
    }
    Ok(Some(group))
}

fn details(
    report: &mut Report,
    group: &ClassGroup<'_>,
    structure: bool,
    class: Option<&Class>,
) -> std::result::Result<(), OrderError> {
    if structure {
        let factors = group.structure()?;
        let orders = factors.iter().map(|(order, _)| Shown::integer(order));
        report.define("structure", Shown::list(orders.collect()));
        report.define_list("generators", factors.iter().map(|(_, class)| class.show()).collect());
    }
    if let Some(class) = class {
        report.define("class_order", Shown::integer(&group.class_order(class)?));
    }
    Ok(())
}

/// Adds the polynomial, the order and the twist's order.
pub fn orders(report: &mut Report, curve: &Curve, frobenius: &Frobenius) {
    polynomial(report, curve, "ZZ", &frobenius.to_string(), &frobenius.coefficients());
    report.define("order", Shown::integer(&frobenius.order()));
    report.define("twist_order", Shown::integer(&frobenius.twist_order()));
}

/// Adds a polynomial, from its text in `T` and its coefficients.
fn polynomial(
    report: &mut Report,
    curve: &Curve,
    ring: &str,
    text: &str,
    coefficients: &[Integer],
) {
    let variable = curve.notation().free_name("T");
    report.line(format_args!("S.<{variable}> = {ring}[]"));
    report.line(format_args!("frobenius = {}", text.replace('T', &variable)));
    report.set("frobenius", coefficients.iter().map(Shown::integer).collect::<Vec<_>>());
}
