//! Inverting many scalars and encoding many points, with shared inversions and no allocator.

use ff::Field;
use group::{Curve, GroupEncoding};
use subtle::{Choice, ConditionallySelectable};
use zeroize::Zeroizing;

use super::{AffinePoint, Error, Extent, Parameters, Point, Scalar};

/// How many share an inversion. It bounds the stack.
const SHARE: usize = 64;

impl<G: Parameters> Scalar<G> {
    /// Inverts each scalar in place, in constant time, at one inversion for every 64. A zero stays
    /// zero and leaves the others right. The result says whether none was zero.
    ///
    /// ```
    /// use genus2::groups::ff::{Field, PrimeField};
    /// use genus2::groups::jac1271::Scalar;
    ///
    /// let mut scalars = [Scalar::from(2), -Scalar::ONE];
    /// assert!(bool::from(Scalar::batch_invert(&mut scalars)));
    /// assert_eq!(scalars, [Scalar::TWO_INV, -Scalar::ONE]);
    /// ```
    pub fn batch_invert(scalars: &mut [Self]) -> Choice {
        let or_one = |scalar: &Self| Self::conditional_select(scalar, &Self::ONE, scalar.is_zero());
        let mut earlier = Zeroizing::new([Self::ONE; SHARE]);
        let mut none_is_zero = Choice::from(1);
        for scalars in scalars.chunks_mut(SHARE) {
            let mut product = Zeroizing::new(Self::ONE);
            for (scalar, earlier) in scalars.iter().zip(earlier.iter_mut()) {
                *earlier = *product;
                *product *= or_one(scalar);
            }
            let mut inverse = Zeroizing::new(product.invert().unwrap_or(Self::ZERO));
            for (scalar, earlier) in scalars.iter_mut().zip(earlier.iter()).rev() {
                let (own, is_invertible) = (*inverse * earlier, !scalar.is_zero());
                *inverse *= or_one(scalar);
                scalar.conditional_assign(&own, is_invertible);
                none_is_zero &= is_invertible;
            }
        }
        none_is_zero
    }
}

impl<G: Parameters, X: Extent> Point<G, X> {
    /// Writes [`to_bytes`](GroupEncoding::to_bytes) of each point, in constant time, at one
    /// inversion for every 64.
    ///
    /// # Errors
    ///
    /// [`crate::Error::LengthMismatch`].
    ///
    /// ```
    /// use genus2::groups::group::{Group, GroupEncoding};
    /// use genus2::groups::jac1271::Point;
    ///
    /// let points = [Point::generator().double(), Point::identity()];
    /// let mut encodings = [[0; 32]; 2];
    /// Point::batch_to_bytes(&points, &mut encodings)?;
    /// assert_eq!(encodings, points.map(|point| point.to_bytes()));
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn batch_to_bytes(points: &[Self], encodings: &mut [G::Repr]) -> Result<(), Error> {
        Error::unless_equal(points.len(), encodings.len())?;
        let mut affine = Zeroizing::new([AffinePoint::default(); SHARE]);
        for (points, encodings) in points.chunks(SHARE).zip(encodings.chunks_mut(SHARE)) {
            Self::batch_normalize(points, &mut affine[..points.len()]);
            for (encoding, point) in encodings.iter_mut().zip(affine.iter()) {
                *encoding = point.to_bytes();
            }
        }
        Ok(())
    }
}
