//! Where walks start, and which edges they take.

use std::prelude::rust_2024::*;

use crate::dynamic::field::Field;
use crate::isogeny::{IsogenyError, Plane, Surface, check_degree};

/// A surface, and the degree of the isogenies that lead away from it.
#[derive(Clone, Debug)]
pub struct Explorer {
    pub(super) start: Surface<Field>,
    pub(super) degree: u32,
    pub(super) through_products: bool,
}

/// One isogeny of a list or a walk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Its kernel, on the surface that the walk had reached. [`Isogeny::new`](crate::isogeny::Isogeny::new)
    /// makes the map.
    pub kernel: Plane<Field>,
    /// Where it leads.
    pub codomain: Surface<Field>,
}

impl From<Plane<Field>> for Step {
    fn from(kernel: Plane<Field>) -> Self {
        Self { codomain: kernel.codomain(), kernel }
    }
}

impl Explorer {
    /// Explores the `(degree, degree)`-isogenies. From a Jacobian and in degree 2, it takes no edge
    /// out of a product [unless asked to](Self::through_products).
    ///
    /// # Errors
    ///
    /// Those of [`Plane::all`].
    pub fn new(start: Surface<Field>, degree: u32) -> Result<Self, IsogenyError> {
        start.check(&start.identity())?;
        check_degree(start.field(), degree)?;
        let through_products = degree != 2 || start.jacobian().is_none();
        Ok(Self { start, degree, through_products })
    }

    /// Lets walks and graphs go on from products.
    #[must_use]
    pub fn through_products(self) -> Self {
        Self { through_products: true, ..self }
    }

    /// The surface where everything starts.
    pub fn start(&self) -> &Surface<Field> {
        &self.start
    }

    /// Every isogeny from the start, in the order of [`Plane::all`]. `progress` is told the fraction
    /// done.
    pub fn neighbours(&self, progress: &dyn Fn(f64)) -> Vec<Step> {
        let planes = self.planes(&self.start);
        let count = planes.len() as f64;
        let step = |(index, plane): (usize, Plane<Field>)| {
            progress(index as f64 / count);
            Step::from(plane)
        };
        planes.into_iter().enumerate().map(step).collect()
    }

    pub(super) fn planes(&self, surface: &Surface<Field>) -> Vec<Plane<Field>> {
        Plane::all(surface, self.degree).expect("the degree and the start were checked")
    }

    /// Whether edges may leave this surface.
    pub(super) fn may_leave(&self, surface: &Surface<Field>) -> bool {
        self.through_products || surface.jacobian().is_some()
    }
}
