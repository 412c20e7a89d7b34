//! The isogeny whose kernel two points generate.

use std::prelude::rust_2024::*;

use super::explorer::Explorer;
use crate::curve::Model;
use crate::dynamic::chain::chain_via_theta;
use crate::dynamic::field::Field;
use crate::isogeny::{Isogeny, IsogenyError, Route, Surface, SurfacePoint};
use crate::{Class, Divisor};

/// A `(2ᵏ, 2ᵏ)`- or `(3ᵏ, 3ᵏ)`-isogeny.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quotient {
    /// The number of its steps.
    pub k: u32,
    /// Where it arrives.
    pub codomain: Surface<Field>,
    /// The images of the points that were given.
    pub images: Vec<SurfacePoint<Field>>,
}

impl Explorer {
    /// The quotient of the start by `⟨p, q⟩`, and the images of some points. The order of `p` gives
    /// `k`. It may pass through products.
    ///
    /// # Errors
    ///
    /// Those of [`Route::generated_by`] and [`Route::image`].
    pub fn quotient(
        &self,
        [p, q]: [&SurfacePoint<Field>; 2],
        points: &[SurfacePoint<Field>],
    ) -> Result<Quotient, IsogenyError> {
        let start = &self.start;
        points.iter().chain([q]).try_for_each(|point| start.check(point))?;
        let k = Route::length(start, p, self.degree)?;
        let jacobian = start.jacobian().filter(|_| self.degree == 2);
        if let Some(model) =
            jacobian.and_then(|jacobian| Model::new(jacobian.equation().clone()).ok())
        {
            match by_chain(&model, [p, q], k, points) {
                Err(IsogenyError::SplitsEarly { .. }) => {}
                answer => return answer,
            }
        }
        let route = Route::generated_by(start, p, q, self.degree, k)?;
        let images = points.iter().map(|point| route.image(point)).collect::<Result<_, _>>()?;
        Ok(Quotient { k, codomain: route.codomain().clone(), images })
    }
}

/// The faster way, through canonical curves. Only the last step may leave them.
fn by_chain(
    model: &Model<Field>,
    [p, q]: [&SurfacePoint<Field>; 2],
    k: u32,
    points: &[SurfacePoint<Field>],
) -> Result<Quotient, IsogenyError> {
    let divisor =
        |point: &SurfacePoint<Field>| model.divisor_of_pair(point.class().and_then(Class::pair));
    let chain = chain_via_theta(model, &divisor(p), &divisor(q), k)?;
    let (last, earlier) = chain.steps().split_last().expect("k is positive");
    let isogeny = Isogeny::new(&last.kernel().clone().into());
    let image = |point| {
        let divisor: Divisor<Field> =
            earlier.iter().try_fold(divisor(point), |class, step| step.image(&class))?;
        let jacobian = isogeny.domain().jacobian().ok_or(IsogenyError::Split)?;
        let pair = last.domain().pair_of_divisor(&divisor)?;
        isogeny.image(&jacobian.class_of_pair(pair.as_ref()).into())
    };
    let images = points.iter().map(image).collect::<Result<_, _>>()?;
    Ok(Quotient { k, codomain: isogeny.codomain().clone(), images })
}
