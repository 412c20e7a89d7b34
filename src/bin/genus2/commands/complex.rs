//! `genus2 torsion --complex`.

use std::array;

use genus2::analytic::{self, Approximate, Class, Complex64, RiemannSurface};
use genus2::text::{self, Shown};
use genus2::torsion::paper::MumfordEquations;
use serde_json::{Value, json};

use crate::error::{Error, Place, Result};
use crate::output::{Report, join};

/// The classes that `n` kills, on the curve read over the complex numbers.
pub fn run(curve: &str, n: u32, support: bool) -> Result<Report> {
    let equation = text::read_complex_curve(curve).at("--curve")?;
    let model = Model::new(&equation).at("--curve")?;
    let surface = RiemannSurface::new(model.f).at("--curve")?;

    let mut rows = vec![model.row(&Class::identity(), 1, 0.0, false)?];
    for order in (2..=n).filter(|&order| n.is_multiple_of(order)) {
        for torsion in surface.torsion(order).at("--curve")? {
            let special = torsion.equations == Some(MumfordEquations::Order4Special);
            rows.push(model.row(&torsion.class, order, torsion.residual, special)?);
        }
    }
    Ok(report(n, &rows, support))
}

/// The typed curve, as `y = scale·Y + shift(x)` on a canonical curve `Y² = f(x)`.
struct Model {
    f: [Approximate; 5],
    scale: Approximate,
    /// `−h/2`.
    shift: [Approximate; 4],
}

impl Model {
    fn new([f, h]: &[Vec<Approximate>; 2]) -> Result<Self> {
        let zero = Approximate::exact(0.0);
        let shift = array::from_fn(|k| h.get(k).map_or(zero, |&c| c * Approximate::exact(-0.5)));
        let mut square: [_; 7] = array::from_fn(|k| f.get(k).copied().unwrap_or(zero));
        for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
            square[i + j] = square[i + j] + shift[i] * shift[j];
        }
        let [.., leading, sextic] = square;
        if f.len() > 7 || h.len() > 4 || sextic != zero || leading.may_be_zero() {
            return Err(Error::new(
                "--complex needs a quintic: f (h^2 + 4f for y^2 + h*y = f) must have degree 5",
            ));
        }
        Ok(Self { f: array::from_fn(|k| square[k] / leading), scale: leading.sqrt(), shift })
    }

    fn point(&self, [x, y]: [Approximate; 2]) -> [Approximate; 2] {
        let [s0, s1, s2, s3] = self.shift;
        [x, self.scale * y + ((s3 * x + s2) * x + s1) * x + s0]
    }

    /// `scale·v + shift mod u`.
    fn ordinate(&self, class: &Class) -> Vec<Approximate> {
        let [s0, s1, s2, s3] = self.shift;
        match (class.u(), class.v()) {
            (&[u0, u1, _], &[v0, v1]) => {
                let (s1, s2) = (s1 - s3 * u0, s2 - s3 * u1);
                vec![self.scale * v0 + s0 - s2 * u0, self.scale * v1 + s1 - s2 * u1]
            }
            _ => class.support().iter().map(|&point| self.point(point)[1]).collect(),
        }
    }

    fn row(&self, class: &Class, order: u32, residual: f64, special: bool) -> Result<Row> {
        let u: Vec<_> = class.u().iter().copied().map(without_noise).collect();
        let mut v: Vec<_> = self.ordinate(class).into_iter().map(without_noise).collect();
        let points: Vec<_> =
            class.support().iter().map(|&point| self.point(point).map(without_noise)).collect();
        if !v.iter().chain(points.as_flattened()).all(|z| (z.value.norm() + z.error).is_finite()) {
            return Err(analytic::Error::NotFinite).at("--curve");
        }
        let errors = |numbers: &[Approximate]| numbers.iter().map(|z| z.error).collect::<Value>();
        let errors = json!({"u": errors(&u), "v": errors(&v)});
        while v.pop_if(|top| top.value == Complex64::ZERO).is_some() {}
        let class = Shown::class(polynomial(&u), polynomial(&v), None);
        Ok(Row { class, errors, points, order, residual, special })
    }
}

/// A class, ready to print.
struct Row {
    class: Shown,
    errors: Value,
    points: Vec<[Approximate; 2]>,
    order: u32,
    residual: f64,
    /// Whether it has order 4 and doubles to one point.
    special: bool,
}

impl Row {
    fn line(&self, support: bool) -> String {
        let Self { class, order, residual, .. } = self;
        let mut line = format!("{class},  # order {order}");
        if *order == 4 {
            line += if self.special { ", doubles to one point" } else { ", doubles to a pair" };
        }
        if *order > 1 {
            line += &format!(", residual {residual:.0e}");
            if support {
                let points = self.points.iter().map(|[x, y]| format!("({x}, {y})"));
                line += &format!("; points {}", join(points, ", "));
            }
        }
        line
    }

    fn support(&self) -> Value {
        let point = |[x, y]: &[Approximate; 2]| json!({"x": number(x).json, "y": number(y).json, "errors": {"x": x.error, "y": y.error}});
        json!({"points": self.points.iter().map(point).collect::<Value>(), "at_infinity": 0})
    }
}

/// Sets a real or imaginary part that has no right digit to zero.
fn without_noise(z: Approximate) -> Approximate {
    let [re, im] =
        [z.value.re, z.value.im].map(|part| if part.abs() <= z.error { 0.0 } else { part });
    let value = Complex64::new(re, im);
    Approximate { value, error: z.error + (z.value - value).norm() }
}

/// The text has only the digits that are right. JSON has the whole double, and its error elsewhere.
fn number(z: &Approximate) -> Shown {
    Shown { text: z.to_string(), json: json!([z.value.re, z.value.im]) }
}

fn polynomial(coefficients: &[Approximate]) -> Shown {
    let shown = Shown::polynomial(coefficients.iter().map(number).collect(), "x");
    Shown { text: shown.text.replace("+ -", "- "), ..shown }
}

fn report(n: u32, rows: &[Row], support: bool) -> Report {
    let column = |entry: fn(&Row) -> Value| rows.iter().map(entry).collect::<Value>();
    let residual = rows.iter().map(|row| row.residual).fold(0.0, f64::max);

    let mut report = Report::default();
    report.line("x = polygen(CC, \"x\")");
    report.comment(format_args!("J[{n}](C) = (Z/{n})^4 has {} classes (u, v).", rows.len()));
    report.set("n", n);
    report.set("structure", vec![n; 4]);
    if n == 4 {
        let to_point = rows.iter().filter(|row| row.special).count();
        let to_pair = rows.iter().filter(|row| row.order == 4).count() - to_point;
        report.comment(format_args!(
            "Of those of order 4, {to_pair} double to a pair of points, and {to_point} to one point."
        ));
        report.set("doubles_to_point", column(|row| row.special.into()));
    }
    report.block("divisors", rows.iter().map(|row| row.line(support)).collect());
    report.set("divisors", column(|row| row.class.json.clone()));
    report.set("orders", column(|row| row.order.into()));
    report.set("errors", column(|row| row.errors.clone()));
    report.set("residuals", column(|row| row.residual.into()));
    if support {
        report.set("supports", column(Row::support));
    }
    report.comment("The largest relative residual of the Jacobian's and the division polynomials:");
    report.line(format_args!("residual = {residual:.1e}"));
    report.set("residual", residual);
    report
}
