//! Isogenies, ready to print.

use genus2::curve::Model;
use genus2::dynamic::{self, isogeny::Step};
use genus2::field::Field;
use genus2::isogeny::{
    Codomain, EllipticCurve, Generators, Kernel, Product, Splitting, Surface, SurfacePoint,
};
use genus2::poly::{Poly, PolyRing};
use genus2::text::{Notation, Shown};
use serde_json::{Value, json};

use crate::output::{Report, join};

type F = dynamic::Field;

/// One isogeny.
pub struct Entry {
    kernel: Vec<Shown>,
    /// The extension that holds the kernel's points, if they are not rational.
    kernel_modulus: Option<Shown>,
    target: Target,
    /// The name of the codomain's vertex.
    invariants: Shown,
    pub images: Vec<Shown>,
}

enum Target {
    Curve { f: Shown, has_root: bool },
    Product(Elliptic),
}

/// The two curves of a product.
pub struct Elliptic {
    /// Each is `[a₆, a₄, a₂, 1]` and its `j`-invariant.
    curves: Vec<(Vec<Shown>, Shown)>,
    modulus: Option<Shown>,
}

impl Entry {
    /// An isogeny with rational generators.
    pub fn new(generators: &[SurfacePoint<F>], codomain: &Surface<F>) -> Self {
        let notation = codomain.field().notation();
        let kernel = generators.iter().map(|point| notation.surface_point(point)).collect();
        Self::assemble((kernel, None), codomain, None)
    }

    /// A Richelot isogeny shows the three classes of its kernel, and any other two generators.
    pub fn of_step(Step { kernel, codomain, .. }: &Step) -> Self {
        let notation = codomain.field().notation();
        match (kernel.richelot(), kernel.generators()) {
            (Some(kernel), _) => {
                let has_root = matches!(kernel.codomain(), Codomain::Jacobian(_));
                Self::assemble(order_two(&notation, kernel), codomain, Some(has_root))
            }
            (None, Generators::Rational(points)) => Self::new(points, codomain),
            (None, Generators::Extended { surface, points }) => {
                let degree = surface.field().relative_degree();
                let points =
                    points.iter().filter_map(|point| notation.extended_point(degree, point));
                Self::assemble(
                    (points.collect(), Some(notation.modulus(surface.field()))),
                    codomain,
                    None,
                )
            }
        }
    }

    fn assemble(
        (kernel, kernel_modulus): (Vec<Shown>, Option<Shown>),
        codomain: &Surface<F>,
        has_root: Option<bool>,
    ) -> Self {
        let notation = codomain.field().notation();
        let target = match codomain {
            Surface::Jacobian(jacobian) => Target::Curve {
                f: notation.polynomial(jacobian.equation().f()),
                has_root: has_root
                    .unwrap_or_else(|| Model::new(jacobian.equation().clone()).is_ok()),
            },
            Surface::Product(product) => Target::Product(Elliptic::new(&notation, product)),
        };
        let invariants = Shown::list(notation.elements(&codomain.invariants()));
        Self { kernel, kernel_modulus, target, invariants, images: Vec::new() }
    }
}

/// The classes of a splitting, and the modulus of their extension.
fn order_two(notation: &Notation<F>, kernel: &Kernel<F>) -> (Vec<Shown>, Option<Shown>) {
    let h = kernel.equation().h().iter();
    match kernel.splitting() {
        Splitting::Rational(factors) => {
            let element = |a: &_| notation.element(a);
            (classes(notation.field(), factors, h.cloned().collect(), &element), None)
        }
        Splitting::Conjugate { field, factors } => {
            let element = |a: &_| notation.extended(field.relative_degree(), a);
            let h = h.map(|c| field.embed(c)).collect();
            (classes(field, factors, h, &element), Some(notation.modulus(field)))
        }
    }
}

/// The class `(G, −h/2 mod G)` of each factor.
fn classes<E: Field>(
    field: &E,
    factors: &[Poly<E>; 3],
    h: Vec<E::Element>,
    element: &dyn Fn(&E::Element) -> Shown,
) -> Vec<Shown> {
    let ring = PolyRing::new(field.clone());
    let ordinate =
        ring.scale(&ring.poly(h), &field.invert_vartime(&field.integer(-2)).expect("p is odd"));
    let show = |a: &Poly<E>| Shown::polynomial(a.coefficients().iter().map(element).collect(), "x");
    let class = |u| Some(Shown::class(show(u), show(&ring.rem(&ordinate, u)?), None));
    factors.iter().filter_map(class).collect()
}

impl Elliptic {
    pub fn new(notation: &Notation<F>, product: &Product<F>) -> Self {
        fn show<E: Field>(
            curve: &EllipticCurve<E>,
            element: &dyn Fn(&E::Element) -> Shown,
        ) -> (Vec<Shown>, Shown) {
            let one = curve.field().one();
            let cubic = curve.coefficients().iter().chain([&one]).map(element).collect();
            (cubic, element(&curve.j_invariant()))
        }
        match product {
            Product::Rational(curves) => Self {
                curves: curves.iter().map(|curve| show(curve, &|a| notation.element(a))).collect(),
                modulus: None,
            },
            Product::Conjugate(curves) => Self {
                curves: curves
                    .iter()
                    .map(|curve| show(curve, &|a| notation.extended(2, a)))
                    .collect(),
                modulus: Some(notation.modulus(curves[0].field())),
            },
        }
    }

    /// What goes before a line that needs the extension.
    fn prefix(&self) -> &'static str {
        if self.modulus.is_some() { "# " } else { "" }
    }

    /// Adds the text that defines `name`, and returns the keys for JSON.
    pub fn report(self, name: &str, report: &mut Report) -> Vec<(&'static str, Value)> {
        let (prefix, mut keys) = (self.prefix(), Vec::new());
        match self.modulus {
            None => report.comment("A product of elliptic curves."),
            Some(modulus) => {
                report.comment(format_args!("Conjugate elliptic curves, where {modulus} = 0."));
                keys.push(("product_modulus", modulus.json));
            }
        }
        let text = |(a, _): &(Vec<Shown>, Shown)| {
            let field = if prefix.is_empty() { "F, " } else { "" };
            format!("EllipticCurve({field}[0, {}, 0, {}, {}])", a[2], a[1], a[0])
        };
        report
            .line(format_args!("{prefix}{name} = [{}]", join(self.curves.iter().map(text), ", ")));
        let curves =
            self.curves.into_iter().map(|(f, j)| json!({"f": Value::from(f), "j": j.json}));
        keys.push(("product", curves.collect()));
        keys
    }
}

/// Adds the isogenies, numbered from `first`. What needs an extension goes in comments.
pub fn report(entries: Vec<Entry>, first: usize, report: &mut Report) {
    let mut objects = Vec::new();
    for (number, entry) in (first..).zip(entries) {
        let mut object = json!({"kernel": Value::from(entry.kernel.clone())});
        let mut kernel = join(&entry.kernel, ", ");
        if let Some(modulus) = entry.kernel_modulus {
            kernel += &format!(" where {modulus} = 0");
            object["kernel_modulus"] = modulus.json;
        }
        report.line("");
        report.comment(format_args!("{number}: kernel {kernel}"));

        let mut prefix = "";
        match entry.target {
            Target::Curve { f, has_root } => {
                report.line(format_args!("C{number} = HyperellipticCurve({f})"));
                if !has_root {
                    report.comment("No rational root.");
                }
                object["codomain"] = json!({"f": f.json});
                object["maps_classes"] = has_root.into();
            }
            Target::Product(elliptic) => {
                prefix = elliptic.prefix();
                for (key, value) in elliptic.report(&format!("E{number}"), report) {
                    object[key] = value;
                }
            }
        }
        report.comment(format_args!("invariants {}", entry.invariants));
        object["invariants"] = entry.invariants.json;
        if !entry.images.is_empty() {
            let images = Shown::list(entry.images);
            report.line(format_args!("{prefix}images{number} = {images}"));
            object["images"] = images.json;
        }
        objects.push(object);
    }
    report.set("isogenies", objects);
}
