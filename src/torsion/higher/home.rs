//! The field in which classes are sought: that of the curve, or an extension with more points.

use alloc::vec;
use alloc::vec::Vec;

use super::erased::{Element, Erased};
use crate::field::Ring;
use crate::poly::{ExtensionField, Poly, PolyRing};

pub(super) struct Home<'a> {
    pub(super) ring: PolyRing<Erased<'a>>,
    /// What the field stands for, unless it is that of the curve.
    extension: Option<&'a ExtensionField<Erased<'a>>>,
}

impl<'a> Home<'a> {
    pub(super) fn new(
        base: &Erased<'a>,
        extension: Option<&'a ExtensionField<Erased<'a>>>,
    ) -> Self {
        Self { ring: PolyRing::new(extension.map_or_else(|| base.clone(), Erased::new)), extension }
    }

    /// An element of the curve's field, here.
    pub(super) fn lift(&self, c: &Element) -> Element {
        let embed =
            |extension: &ExtensionField<_>| self.ring.field().enter(extension, &extension.embed(c));
        self.extension.map_or_else(|| c.clone(), embed)
    }

    /// The coordinates over the curve's field, of which the first belongs to 1.
    pub(super) fn expand(&self, a: &Element) -> Vec<Element> {
        let Some(extension) = self.extension else { return vec![a.clone()] };
        let mut coordinates = self.ring.field().leave(extension, a).into_coefficients();
        coordinates.resize(extension.relative_degree(), extension.base().zero());
        coordinates
    }

    /// `a` as a polynomial of the curve's ring `base`, if it is one.
    pub(super) fn descend(
        &self,
        base: &PolyRing<Erased>,
        a: &Poly<Erased>,
    ) -> Option<Poly<Erased<'static>>> {
        let term = |c| Some(self.expand(c).swap_remove(0)).filter(|first| self.lift(first) == *c);
        Some(base.poly(a.coefficients().iter().map(term).collect::<Option<Vec<_>>>()?))
    }
}
