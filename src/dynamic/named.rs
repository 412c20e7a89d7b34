//! The named groups, behind one type.

use std::fmt;
use std::marker::PhantomData;
use std::prelude::rust_2024::*;

use super::element::Element;
use super::field::{Field, convert};
use crate::field::Field as _;
use crate::groups::ff::{Field as _, PrimeField as _};
use crate::groups::group::Group as _;
use crate::groups::{Bk128, Extent, Generic128, Jac1271, JacobianPoint, Parameters, Point, Scalar};
use crate::order::Integer;
use crate::text::Pair;

/// One of the [named groups](crate::groups), picked at run time.
///
/// ```
/// let curve: genus2::dynamic::Curve = "jac1271".parse()?;
/// let group = curve.group().unwrap();
/// assert!(curve.generator().unwrap().times(&group.order()).is_identity());
/// # Ok::<(), genus2::dynamic::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct NamedGroup(pub(super) &'static dyn Tuned);

impl NamedGroup {
    const ALL: [Self; 3] = [
        Self(&Of::<Jac1271>(PhantomData)),
        Self(&Of::<Generic128>(PhantomData)),
        Self(&Of::<Bk128>(PhantomData)),
    ];

    pub(crate) fn find(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|group| group.name().eq_ignore_ascii_case(name.trim()))
    }

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// The prime order `N`.
    pub fn order(self) -> Integer {
        self.0.order()
    }

    /// Its index in the Jacobian.
    pub fn cofactor(self) -> Integer {
        self.0.cofactor()
    }

    /// Whether multiplication runs on a [`Backend`](crate::kummer::Backend).
    pub fn has_kummer_ladder(self) -> bool {
        self.name() == Jac1271::NAME
    }

    /// `1/k` modulo `N` for a positive `k`, or zero for a multiple of `N`.
    #[cfg(feature = "vectors")]
    pub(crate) fn invert(self, k: &Integer) -> Integer {
        self.0.invert(k)
    }
}

impl fmt::Debug for NamedGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What depends on the group's type. Each `field` is the group's own.
pub(super) trait Tuned: Sync {
    fn name(&self) -> &'static str;
    fn prime(&self) -> Integer;
    fn order(&self) -> Integer;
    fn cofactor(&self) -> Integer;
    fn invert(&self, k: &Integer) -> Integer;

    /// The coefficients of `f`. Here the field may be an extension.
    fn quintic(&self, field: &Field) -> Vec<Element>;

    fn generator(&self, field: &Field) -> Pair<Element>;

    /// `|k|·base` on the tuned path, for any class of the Jacobian.
    fn mul(&self, field: &Field, k: &Integer, base: &Pair<Element>) -> Option<Pair<Element>>;
}

struct Of<G>(PhantomData<fn() -> G>);

fn integer<G: Parameters>(scalar: Scalar<G>) -> Integer {
    Integer::from_le_bytes(scalar.to_repr().as_ref())
}

impl<G: Parameters> Tuned for Of<G> {
    fn name(&self) -> &'static str {
        G::NAME
    }

    fn prime(&self) -> Integer {
        Integer::from_limbs(G::curve().field().characteristic().as_ref())
    }

    fn order(&self) -> Integer {
        integer(-Scalar::<G>::ONE) + 1
    }

    fn cofactor(&self) -> Integer {
        Integer::from_le_bytes(&G::COFACTOR.to_le_bytes())
    }

    fn invert(&self, k: &Integer) -> Integer {
        integer(Scalar::<G>::reduce_le_bytes(&k.to_le_bytes()).invert().unwrap_or(Scalar::ZERO))
    }

    fn quintic(&self, field: &Field) -> Vec<Element> {
        let curve = G::curve();
        curve.polynomial().coefficients().iter().map(|c| convert(curve.field(), field, c)).collect()
    }

    fn generator(&self, field: &Field) -> Pair<Element> {
        write_point(field, &Point::<G>::generator())
    }

    fn mul(&self, field: &Field, k: &Integer, base: &Pair<Element>) -> Option<Pair<Element>> {
        let base: JacobianPoint<G> = read_point(field, base)?;
        Some(write_point(field, &base.mul_le_bytes(&k.to_le_bytes())))
    }
}

/// None if the pair is no class in that part of the Jacobian.
pub(crate) fn read_point<G: Parameters, X: Extent>(
    field: &Field,
    pair: &Pair<Element>,
) -> Option<Point<G, X>> {
    let curve = G::curve();
    let pair = pair.map(|c| convert(field, curve.field(), c));
    let divisor = curve.divisor(&pair.u, &pair.v).ok()?;
    let fits = pair.degree.is_none_or(|degree| degree == divisor.degree());
    Point::from_divisor(&divisor).ok().filter(|_| fits)
}

pub(crate) fn write_point<G: Parameters, X: Extent>(
    field: &Field,
    point: &Point<G, X>,
) -> Pair<Element> {
    let (curve, divisor) = (G::curve(), point.to_divisor());
    let write = |a: &[_]| {
        let used =
            a.iter().rposition(|c| !curve.field().is_zero_vartime(c)).map_or(0, |top| top + 1);
        a[..used].iter().map(|c| convert(curve.field(), field, c)).collect()
    };
    Pair { u: write(divisor.u()), v: write(divisor.v()), degree: None }
}
