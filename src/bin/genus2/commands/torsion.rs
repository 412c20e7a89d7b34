//! `genus2 torsion`.

use genus2::dynamic::{Class, Curve, Field, Subgroup};
use genus2::poly::Poly;
use genus2::text::{Pair, Shown};
use genus2::torsion::{Orbit, Support};
use serde_json::{Value, json};

use super::complex;
use crate::curve::CurveArgs;
use crate::error::{Place, Result};
use crate::input;
use crate::output::{Report, join, with_progress};

/// List the classes that n kills
///
/// They come from factoring division polynomials, so the order of the group is not needed. The
/// list is complete, in a fixed order, and in the coordinates of the curve as you typed it.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 torsion --prime 2^127-1 --curve \"y^2 = x^5 - x\" -n 4 --basis
  genus2 torsion --prime 1009 --curve \"y^2 = x^5 + 3*x + 1\" -n 3 --geometric")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// The order, from 2 up
    #[arg(short)]
    n: u32,

    /// Add a basis and its matrix of Weil pairings; it is symplectic if all torsion is rational
    #[arg(long)]
    basis: bool,

    /// Add the points that make up each class
    #[arg(long)]
    support: bool,

    /// Add all classes of exact order n over the algebraic closure, as Galois orbits
    #[arg(long)]
    geometric: bool,

    /// Read the curve over the complex numbers, and find the classes from its periods
    #[arg(long, conflicts_with_all = ["prime", "modulus", "basis", "geometric"])]
    complex: bool,
}

pub fn run(args: &Args) -> Result<Report> {
    if args.complex {
        if !(2..=4).contains(&args.n) {
            return Err("over the complex numbers the order is 2, 3 or 4").at("-n");
        }
        return complex::run(&input::text("--curve", &args.curve.curve)?, args.n, args.support);
    }
    let (curve, n) = (args.curve.parse()?, args.n);
    let subgroup =
        with_progress("solving", |report| curve.torsion_with_progress(n, report)).at("-n")?;
    let classes = subgroup.classes().iter().map(Class::show).collect();
    let supports = subgroup.classes().iter().filter(|_| args.support).map(support).collect();

    let mut report = Report::about(&curve);
    report_structure(n, subgroup.structure(), &mut report);
    report_classes(classes, subgroup.orders(), supports, &mut report);
    if args.basis {
        basis(&curve, n, &subgroup, &mut report).at("--basis")?;
    }
    if args.geometric {
        geometric(&curve, n, &mut report).at("--geometric")?;
    }
    Ok(report)
}

fn report_structure(n: u32, structure: &[u32], report: &mut Report) {
    let size: u32 = structure.iter().product();
    let cyclic = join(structure.iter().map(|order| format!("Z/{order}")), " x ");
    match size {
        1 => report.comment(format_args!("J[{n}](F) is trivial.")),
        _ => report.comment(format_args!("J[{n}](F) = {cyclic} has {size} classes (u, v).")),
    }
    report.set("n", n);
    report.set("structure", structure);
}

fn report_classes(classes: Vec<Shown>, orders: &[u32], supports: Vec<Shown>, report: &mut Report) {
    let line = |(index, class)| match supports.get(index) {
        None => format!("{class},  # order {}", orders[index]),
        Some(support) => format!("{class},  # order {}; {support}", orders[index]),
    };
    report.block("divisors", classes.iter().enumerate().map(line).collect());
    report.set("divisors", classes);
    report.set("orders", orders);
    if !supports.is_empty() {
        report.set("supports", supports);
    }
}

/// The points of a class on the model. Conjugate ones are written in a root `t` of `u`.
fn support(class: &Class) -> Shown {
    let (notation, at_infinity) =
        (class.curve().notation(), class.generic().points_at_infinity().len());
    match class.generic().support() {
        Support::Rational(points) => {
            let points = points.iter().map(|(x, y)| [x, y].map(|a| notation.element(a)));
            show_support(points.collect(), None, at_infinity)
        }
        Support::Conjugate { field, points } => {
            let points = points.iter().map(|(x, y)| [x, y].map(|a| notation.extended(2, a)));
            show_support(points.collect(), Some(notation.modulus(&field)), at_infinity)
        }
    }
}

fn show_support(points: Vec<[Shown; 2]>, modulus: Option<Shown>, at_infinity: usize) -> Shown {
    let affine = points.iter().map(|[x, y]| format!("({x}, {y})"));
    let mut text = match join(affine.chain(vec!["infinity".into(); at_infinity]), ", ") {
        none if none.is_empty() => "no points".into(),
        points => format!("points {points}"),
    };
    let points: Value = points.iter().map(|[x, y]| json!({"x": x.json, "y": y.json})).collect();
    let mut json = json!({"points": points, "at_infinity": at_infinity});
    if let Some(modulus) = modulus {
        text += &format!(" where {modulus} = 0");
        json["modulus"] = modulus.json;
    }
    Shown { text, json }
}

fn basis(curve: &Curve, n: u32, subgroup: &Subgroup, report: &mut Report) -> Result<()> {
    let (notation, jacobian) = (curve.notation(), curve.jacobian());
    let mut basis: Vec<_> = subgroup.basis().iter().map(|class| class.generic().clone()).collect();
    let symplectic = subgroup.structure() == [n; 4];
    if symplectic {
        basis = jacobian.symplectic_basis(n, &basis)?.classes().to_vec();
    }
    let matrix = jacobian.pairing_matrix(&basis, n)?;
    let kind = if symplectic { "A symplectic" } else { "A" };
    report.comment(format_args!("{kind} basis, and the Weil pairings e_{n} of its classes."));
    report.define_list("basis", basis.iter().map(|class| notation.class(class)).collect());
    report.define_list(
        "pairing",
        matrix.iter().map(|row| Shown::list(notation.elements(row))).collect(),
    );
    report.set("symplectic", symplectic);
    Ok(())
}

/// A Galois orbit, ready to print.
struct ShownOrbit {
    modulus: Shown,
    classes: Vec<Shown>,
    doubles_to_point: bool,
}

fn geometric(curve: &Curve, n: u32, report: &mut Report) -> Result<()> {
    let geometric = with_progress("splitting", |report| {
        curve.jacobian().torsion().with_progress(report).geometric(n)
    })?;
    let orbits = geometric.orbits().iter().map(|orbit| show_orbit(curve, orbit)).collect();
    report_orbits(n, geometric.field_degree(), orbits, &curve.notation().free_name("t"), report);
    Ok(())
}

fn show_orbit(curve: &Curve, orbit: &Orbit<Field, genus2::Jacobian<Field>>) -> ShownOrbit {
    let element = |a: &Poly<Field>| curve.notation().extended(orbit.degree(), a);
    let classes =
        orbit.divisors().iter().map(|class| Pair::from(class.mumford()).map(element).into());
    ShownOrbit {
        modulus: curve.notation().modulus(orbit.curve().field()),
        classes: classes.collect(),
        doubles_to_point: orbit.doubles_to_point(),
    }
}

/// The text has one class of each orbit, since its conjugates are long and follow from it.
fn report_orbits(
    n: u32,
    field_degree: usize,
    orbits: Vec<ShownOrbit>,
    t: &str,
    report: &mut Report,
) {
    let count = |to_point| {
        let family = orbits.iter().filter(|orbit| orbit.doubles_to_point == to_point);
        family.map(|orbit| orbit.classes.len()).sum::<usize>()
    };
    let (to_pair, to_point) = (count(false), count(true));
    report.comment(format_args!(
        "The {} classes of exact order {n} form {} Galois orbits.",
        to_pair + to_point,
        orbits.len()
    ));
    if n == 4 {
        report.comment(format_args!(
            "{to_pair} double to a pair of points, and {to_point} to one point."
        ));
    }
    report.comment("All are defined over the extension of F of this degree:");
    report.line(format_args!("field_degree = {field_degree}"));
    report.set("field_degree", field_degree);

    report.comment(format_args!(
        "Each orbit is (m, D): the conjugates of the class D over F[{t}]/(m)."
    ));
    report.line(format_args!("{t} = polygen(F, \"{t}\"); x = polygen({t}.parent(), \"x\")"));
    let (mut lines, mut entries) = (Vec::new(), Vec::new());
    for ShownOrbit { modulus, classes, doubles_to_point } in orbits {
        let degree = classes.len();
        let family = match (n, doubles_to_point) {
            (4, true) => ", doubles to one point",
            (4, false) => ", doubles to a pair",
            _ => "",
        };
        lines.push(format!("({modulus}, {}),  # degree {degree}{family}", classes[0]));
        let mut entry =
            json!({"degree": degree, "modulus": modulus.json, "divisors": Value::from(classes)});
        if n == 4 {
            entry["doubles_to_point"] = doubles_to_point.into();
        }
        entries.push(entry);
    }
    report.block("orbits", lines);
    report.set("orbits", entries);
}
