//! A user's ring and field with no more than the release asked for: a new required item, or a new
//! bound on one of their types, stops this compiling.

use genus2::crypto_bigint::Limb;
use genus2::field::{Field, FixedField, Ring};
use genus2::groups::{Extent, Generic128, Jac1271, Point};
use genus2::subtle::{Choice, ConditionallySelectable, CtOption};
use genus2::zeroize::Zeroize;
use group::WnafGroup;

#[derive(Clone, Debug)]
struct Mine<E, I>(E, I);

impl<E: Clone + 'static, I> Ring for Mine<E, I> {
    type Element = E;

    fn zero(&self) -> E {
        self.0.clone()
    }

    fn one(&self) -> E {
        self.0.clone()
    }

    fn add(&self, a: &E, _: &E) -> E {
        a.clone()
    }

    fn sub(&self, a: &E, _: &E) -> E {
        a.clone()
    }

    fn mul(&self, a: &E, _: &E) -> E {
        a.clone()
    }
}

impl<E, I> Field for Mine<E, I>
where
    E: Clone + Eq + std::fmt::Debug + Zeroize + 'static,
    I: AsRef<[Limb]> + Clone + std::fmt::Debug,
{
    type Integer = I;

    fn characteristic(&self) -> I {
        self.1.clone()
    }

    fn coordinate(&self, _: &E, _: usize) -> I {
        self.1.clone()
    }

    fn is_zero(&self, _: &E) -> Choice {
        Choice::from(1)
    }

    fn select(&self, a: &E, _: &E, _: Choice) -> E {
        a.clone()
    }

    fn invert(&self, a: &E) -> CtOption<E> {
        CtOption::new(a.clone(), Choice::from(0))
    }

    fn sqrt(&self, a: &E) -> CtOption<E> {
        CtOption::new(a.clone(), Choice::from(1))
    }
}

fn selectable_elements_make_a_fixed_field(
    field: impl Field<Element: ConditionallySelectable>,
) -> impl FixedField {
    field
}

/// `bk128` gave wrong answers through this trait. That is the one withdrawal since the release.
fn the_other_groups_keep_wnaf<X: Extent>(a: Point<Jac1271, X>, b: Point<Generic128, X>) {
    fn wnaf(_: impl WnafGroup) {}
    wnaf(a);
    wnaf(b);
}
