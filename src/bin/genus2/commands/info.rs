//! `genus2 info`.

use genus2::curve::{Equation, Model};
use genus2::dynamic::{Curve, Field};
use genus2::field::Ring;
use genus2::kummer::Backend;
use genus2::poly::PolyRing;
use genus2::text::Shown;

use crate::curve::CurveArgs;
use crate::error::Result;
use crate::output::{Report, join};

/// Show how a curve was read, with its canonical model and invariants
///
/// For a named curve, also its group order, its generator and the back end that this CPU gets.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 info --curve jac1271
  genus2 info --prime 2^61-1 --modulus \"i^2+1\" --curve \"y^2 + (x^3+1)y = x^5 + i\"")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let (notation, equation) = (curve.notation(), curve.equation());
    let (mut report, bits) = (Report::about(&curve), curve.field().prime().bits());
    report.comment(format_args!("{curve} has genus 2; p has {bits} bits."));
    report.set("prime_bits", bits);

    let degrees = weierstrass_degrees(equation)?;
    let listed = join(&degrees, ", ");
    report.comment(format_args!("The factors of h^2 + 4f have degrees {listed}."));
    report.set("factor_degrees", degrees);

    match Model::new(equation.clone()) {
        Ok(model) if model.is_canonical() => report.set("canonical", curve.show()),
        Ok(model) => report
            .mention_canonical("The canonical model is", &Equation::from(model.curve()).into()),
        Err(error) => {
            report.comment(format_args!("There is no canonical model: {error}."));
            report.set("canonical", ());
        }
    }

    let invariants = equation.invariants();
    report.define("igusa_clebsch", Shown::list(notation.elements(&invariants.igusa_clebsch())));
    report.define("absolute_invariants", Shown::list(notation.elements(&invariants.absolute())));
    describe_group(&curve, &mut report);
    Ok(report)
}

/// The degrees of the irreducible factors of `h² + 4f`.
fn weierstrass_degrees(equation: &Equation<Field>) -> Result<Vec<usize>> {
    let ring = PolyRing::new(equation.field().clone());
    let [f, h] = [equation.f(), equation.h()].map(|a| ring.bind(ring.poly(a.iter().cloned())));
    let factors = ring.factor(&(h.square() + f.double().double()).get())?;
    Ok(factors.iter().filter_map(|factor| factor.poly.degree()).collect())
}

fn describe_group(curve: &Curve, report: &mut Report) {
    let Some((group, generator)) = curve.group().zip(curve.generator()) else {
        return;
    };
    let name = group.name();
    report.comment(format_args!(
        "The group {name} has prime order; the Jacobian has cofactor * order classes."
    ));
    report.define("order", Shown::integer(&group.order()));
    report.define("cofactor", Shown::integer(&group.cofactor()));
    report.define("generator", generator.show());
    if group.has_kummer_ladder() {
        let backend = Backend::detect();
        report.comment(format_args!("Its Kummer ladder runs on the {backend} back end."));
        report.set("backend", backend.name());
    }
}
