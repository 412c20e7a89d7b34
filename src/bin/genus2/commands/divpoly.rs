//! `genus2 divpoly`.

use genus2::curve::{Equation, Model};
use genus2::dynamic::{Curve, Field};
use genus2::field::Ring;
use genus2::poly::{Factor, PolyRing};
use genus2::text::Shown;
use genus2::torsion::Psi;
use genus2::torsion::paper::{Expansion, MumfordEquations, SupportEquations};
use serde_json::{Value, json};

use crate::curve::CurveArgs;
use crate::error::{Place, Result};
use crate::output::{Report, join, with_progress};

/// Print a division polynomial
///
/// On a quintic, and on a sextic without a root, it describes the curve as you typed it. On a sextic
/// with a root, and for the forms in four unknowns, it describes the canonical model, which is shown.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 divpoly --prime 1009 --curve \"y^2 = x^5 + 3*x + 1\" -n 3 --factor
  genus2 divpoly --prime 1009 --curve \"y^2 = x^5 + 3*x + 1\" -n 3 --form mumford")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// The order, from 3 up
    #[arg(short)]
    n: u32,

    /// Also factor the univariate polynomial
    #[arg(long)]
    factor: bool,

    /// The unknowns
    #[arg(long, value_enum, default_value = "univariate")]
    form: Form,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Form {
    /// psi_n(T), whose roots are the coefficients u1 of the classes of exact order n
    Univariate,
    /// The Mumford coordinates u1, u0, v1, v0
    Mumford,
    /// The two points of the support; order 3 only
    Xy,
}

pub fn run(args: &Args) -> Result<Report> {
    let psi = Psi::of_order(args.n).at("-n")?;
    if args.factor && args.form != Form::Univariate {
        return Err("only the univariate form can be factored").at("--factor");
    }
    if args.form == Form::Mumford && args.n > 4 {
        return Err("the mumford form exists for the orders 3 and 4 only").at("--form");
    }
    if args.form == Form::Xy && args.n != 3 {
        return Err("the xy form exists for order 3 only; use mumford").at("--form");
    }
    let curve = args.curve.parse()?;
    let mut report = Report::about(&curve);
    match args.form {
        Form::Univariate => args.univariate(&curve, psi, &mut report)?,
        Form::Mumford | Form::Xy => args.multivariate(&curve, &mut report)?,
    }
    Ok(report)
}

/// Says which model the polynomials belong to.
fn name_model(curve: &Curve, model: &Curve, report: &mut Report) {
    if model != curve {
        report.mention_canonical("The coordinates below are those of the canonical model", model);
    } else if curve.equation().degree() == 6 {
        report.comment(format_args!(
            "The coordinates below are those of the model as given, {curve}."
        ));
    }
    report.set("model", model.show());
}

impl Args {
    fn univariate(&self, curve: &Curve, psi: Psi, report: &mut Report) -> Result<()> {
        let (n, notation) = (self.n, curve.notation());
        let build = |psi| {
            with_progress("building", |report| curve.division_polynomial(psi, report)).at("-n")
        };
        let parts =
            if n == 4 { vec![Psi::FourAbovePairs, Psi::FourAbovePoints] } else { vec![psi] };
        let parts = parts.into_iter().map(build).collect::<Result<Vec<_>>>()?;
        name_model(curve, parts[0].model(), report);

        let (ring, variable) = (PolyRing::new(curve.field().clone()), notation.free_name("T"));
        let product = parts.iter().fold(ring.one(), |product, part| {
            ring.mul(&product, &ring.poly(part.coefficients().iter().cloned()))
        });
        let product = Shown::polynomial(notation.elements(product.coefficients()), &variable);
        report.line(format_args!("{variable} = polygen(F, \"{variable}\")"));
        report.line(format_args!("psi{n} = {product}"));
        report.set("result", product);
        if let [pairs, points] = &parts[..] {
            report.comment(
                "Its parts: the classes that double to a pair of points, and to one point.",
            );
            report.define("above_pairs", pairs.show());
            report.define("above_points", points.show());
        }
        if self.factor {
            let factors = with_progress("factoring", |report| curve.division_factors(psi, report))?;
            report_factors(curve, &factors, report);
        }
        Ok(())
    }

    fn multivariate(&self, typed: &Curve, report: &mut Report) -> Result<()> {
        use MumfordEquations::{Jacobian, Order3, Order4NonSpecial, Order4Special};

        let model = Model::new(typed.equation().clone());
        let model = model
            .map_err(|error| format!("this form needs a quintic model: {error}"))
            .at("--form")?;
        let curve = model.curve();
        name_model(typed, &Equation::from(curve).into(), report);
        let mumford = |pair: MumfordEquations| (pair.caveat(), pair.expand(curve));
        let pairs = match (self.form, self.n) {
            (Form::Xy, _) => {
                let pair = SupportEquations::Order3;
                vec![(pair.caveat(), pair.expand(curve))]
            }
            (_, 3) => [Jacobian, Order3].map(mumford).into(),
            _ => [Jacobian, Order4NonSpecial, Order4Special].map(mumford).into(),
        };
        let variables = pairs[0].1[0].variables();
        report.line(format_args!("S.<{}> = F[]", variables.join(", ")));
        report.set("variables", variables.to_vec());

        let mut result = Vec::new();
        for (caveat, pair) in &pairs {
            report.comment(caveat);
            for expansion in pair {
                let terms = expansion
                    .terms()
                    .map(|(exponents, c)| (exponents, typed.notation().element(c)));
                let polynomial = Shown::multivariate(&terms.collect::<Vec<_>>(), variables);
                let name = Expansion::name(expansion);
                report.line(format_args!("{name} = {polynomial}"));
                result.push(json!({"name": name, "terms": polynomial.json, "note": caveat}));
            }
        }
        report.set("result", result);
        Ok(())
    }
}

fn report_factors(curve: &Curve, factors: &[Factor<Field>], report: &mut Report) {
    let notation = curve.notation();
    let (mut degrees, mut lines, mut entries) = (Vec::new(), Vec::new(), Vec::<Value>::new());
    for Factor { poly, multiplicity } in factors {
        let shown =
            Shown::polynomial(notation.elements(poly.coefficients()), &notation.free_name("T"));
        degrees.extend(vec![poly.coefficients().len() - 1; *multiplicity]);
        lines.push(format!("({shown}, {multiplicity}),"));
        entries.push(json!({"polynomial": shown.json, "multiplicity": multiplicity}));
    }
    report.comment(format_args!("Its irreducible factors have degrees {}.", join(&degrees, ", ")));
    report.set("factor_degrees", degrees);
    report.block("factors", lines);
    report.set("factors", entries);
}
