//! Isogenies, ready to print.

use genus2::dynamic::{self, Curve};
use genus2::field::Field;
use genus2::isogeny::{Codomain, EllipticCurve, Kernel, Product, ProductPoint, Splitting};
use genus2::poly::{Poly, PolyRing};
use genus2::text::{Notation, Shown};
use serde_json::{Value, json};

use crate::output::{Report, join};

type F = dynamic::Field;

/// One isogeny.
pub struct Entry {
    kernel: Vec<Shown>,
    /// The extension that holds the kernel's classes, if they are not rational.
    kernel_modulus: Option<Shown>,
    target: Target,
    /// The name of the codomain's vertex.
    invariants: Shown,
    pub images: Vec<Shown>,
}

enum Target {
    Curve {
        f: Shown,
        has_root: bool,
    },
    /// Each curve is `[a₆, a₄, a₂, 1]` and its `j`-invariant.
    Product {
        curves: Vec<(Vec<Shown>, Shown)>,
        modulus: Option<Shown>,
    },
}

impl Entry {
    pub fn new(domain: &Curve, kernel: Vec<Shown>, codomain: &Codomain<F>) -> Self {
        let notation = domain.notation();
        let curve = |f, has_root| Target::Curve { f: notation.polynomial(f), has_root };
        let target = match codomain {
            Codomain::Jacobian(model) => curve(model.equation().f(), true),
            Codomain::Sextic(equation) => curve(equation.f(), false),
            Codomain::Product(Product::Rational(curves)) => Target::Product {
                curves: elliptic(curves, &|a| notation.element(a)),
                modulus: None,
            },
            Codomain::Product(Product::Conjugate(curves)) => Target::Product {
                curves: elliptic(curves, &|a| notation.extended(2, a)),
                modulus: Some(notation.modulus(curves[0].field())),
            },
        };
        let invariants = domain.vertex_name(codomain);
        Self { kernel, kernel_modulus: None, target, invariants, images: Vec::new() }
    }

    /// A Richelot isogeny, with the three classes of order 2 in its kernel.
    pub fn of_kernel(domain: &Curve, kernel: &Kernel<F>, codomain: &Codomain<F>) -> Self {
        let notation = domain.notation();
        let h = kernel.equation().h().iter();
        let (classes, kernel_modulus) = match kernel.splitting() {
            Splitting::Rational(factors) => {
                let element = |a: &_| notation.element(a);
                (classes(notation.field(), factors, h.cloned().collect(), &element), None)
            }
            Splitting::Conjugate { field, factors } => {
                let element = |a: &_| notation.extended(field.relative_degree(), a);
                let h = h.map(|c| field.embed(c)).collect();
                (classes(field, factors, h, &element), Some(notation.modulus(field)))
            }
        };
        Self { kernel_modulus, ..Self::new(domain, classes, codomain) }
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

fn elliptic<E: Field>(
    curves: &[EllipticCurve<E>; 2],
    element: &dyn Fn(&E::Element) -> Shown,
) -> Vec<(Vec<Shown>, Shown)> {
    let show = |curve: &EllipticCurve<E>| {
        let one = curve.field().one();
        let cubic = curve.coefficients().iter().chain([&one]).map(element).collect();
        (cubic, element(&curve.j_invariant()))
    };
    curves.iter().map(show).collect()
}

pub fn product_point(notation: &Notation<F>, point: &ProductPoint<F>) -> Shown {
    fn show<E>(points: &[Option<(E, E)>; 2], element: &dyn Fn(&E) -> Shown) -> Shown {
        let show = |point: &Option<(E, E)>| match point.as_ref().map(|(x, y)| [x, y].map(element)) {
            Some([x, y]) => {
                Shown { text: format!("({x}, {y})"), json: json!({"x": x.json, "y": y.json}) }
            }
            None => Shown { text: "0".into(), json: Value::Null },
        };
        Shown::list(points.iter().map(show).collect())
    }
    match point {
        ProductPoint::Rational(points) => show(points, &|a| notation.element(a)),
        ProductPoint::Conjugate(points) => show(points, &|a| notation.extended(2, a)),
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
                    report.comment("No rational root: classes cannot be mapped to it over F.");
                }
                object["codomain"] = json!({"f": f.json});
                object["maps_classes"] = has_root.into();
            }
            Target::Product { curves, modulus } => {
                match modulus {
                    None => report.comment("A product of elliptic curves."),
                    Some(modulus) => {
                        report.comment(format_args!(
                            "Conjugate elliptic curves, where {modulus} = 0."
                        ));
                        object["product_modulus"] = modulus.json;
                        prefix = "# ";
                    }
                }
                let text = |(a, _): &(Vec<Shown>, Shown)| {
                    let field = if prefix.is_empty() { "F, " } else { "" };
                    format!("EllipticCurve({field}[0, {}, 0, {}, {}])", a[2], a[1], a[0])
                };
                report.line(format_args!(
                    "{prefix}E{number} = [{}]",
                    join(curves.iter().map(text), ", ")
                ));
                let product =
                    curves.into_iter().map(|(f, j)| json!({"f": Value::from(f), "j": j.json}));
                object["product"] = product.collect();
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
