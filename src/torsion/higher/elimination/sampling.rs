//! Runs the inner loop at many points: on concrete types where the field allows, which are faster
//! and can be shared among threads.

use alloc::vec::Vec;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use super::super::erased::{Logarithms, TwoWords};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
use super::ifma::{Lanes, Scalar, Vector};
use super::packed::Packed;
use super::residue::{Integrand, Sums, sums_at};
use super::word::Word;
use crate::field::{Field, Ring};
use crate::poly::Meter;

/// The sums at `s` and `−s`, for each `s` in a list.
type Samples<E> = Vec<[Sums<E>; 2]>;

/// The samples at these points. The list is incomplete if the meter says to stop.
pub(super) fn sample<F: Field>(
    field: &F,
    integrand: &Integrand<F::Element>,
    points: &[F::Element],
    meter: Meter,
) -> Samples<F::Element> {
    // A lane leaves with a factor R, which all three sums share.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    macro_rules! try_lanes {
        ($($digits:literal),*) => {$(
            if let Some((lanes, radix)) = Lanes::<$digits>::of(field) {
                let enter = |c: &_| Lanes::enter(field, &radix, c);
                let integrand = integrand.each_ref().map(|f| f.map(enter));
                return in_batches(points, meter, &|points| {
                    let scalars: Vec<_> = points.iter().map(enter).collect();
                    let samples = lanes.sample(&integrand, &scalars);
                    let leave = |i: usize| {
                        samples[i / 8].map(|sums| sums.map(|a| Lanes::leave(field, &a, i % 8)))
                    };
                    (0..points.len()).map(leave).collect()
                });
            }
        )*};
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    try_lanes!(1, 2, 3, 6);

    macro_rules! try_on {
        ($($ring:ty),*) => {$(
            if let Some(ring) = <$ring>::of(field) {
                let integrand = integrand.each_ref().map(|f| f.map(|c| ring.enter(field, c)));
                return in_batches(points, meter, &|points| {
                    let points: Vec<_> = points.iter().map(|s| ring.enter(field, s)).collect();
                    let leave = |sums: Sums<_>| sums.map(|sum| ring.leave(field, &sum));
                    let samples = ring.sample(&integrand, &points);
                    samples.into_iter().map(|both| both.map(leave)).collect()
                });
            }
        )*};
    }
    try_on!(Word, TwoWords, Packed<2>, Logarithms, Packed<4>, Packed<8>, Packed<16>, Packed<32>);
    in_batches(points, meter, &|points| points.iter().map(|s| plain(field, integrand, s)).collect())
}

fn in_batches<E>(points: &[E], meter: Meter, work: &dyn Fn(&[E]) -> Samples<E>) -> Samples<E> {
    let mut samples = Vec::new();
    let size = (points.len() / 256).next_multiple_of(16).max(32);
    for batch in points.chunks(size).take_while(|_| !meter.is_stopped()) {
        samples.extend(work(batch));
        meter.part(0, samples.len(), points.len()).finish();
    }
    samples
}

/// The sums, where the integrand has its coefficients in the ring itself.
fn plain<R: Ring>(
    ring: &R,
    integrand: &Integrand<R::Element>,
    s: &R::Element,
) -> [Sums<R::Element>; 2] {
    sums_at(ring, integrand, s, |row, powers| ring.sum_of_products(row.iter().zip(powers)))
}

/// The samples, on all cores if the integrand has a `degree` that is worth it.
fn shared<E: Send + Sync>(
    degree: usize,
    points: &[E],
    work: &(dyn Fn(&E) -> [Sums<E>; 2] + Sync),
) -> Samples<E> {
    // Up to order 5 the whole job takes milliseconds.
    if degree > 50 {
        #[cfg(feature = "parallel")]
        return points.par_iter().map(work).collect();
    }
    points.iter().map(work).collect()
}

/// Gives each ring an entry that is not generic, so that its loop is compiled once.
macro_rules! entries {
    ($($digits:literal digits),*) => {$(
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
        impl Lanes<$digits> {
            fn sample(
                &self,
                integrand: &Integrand<Scalar<$digits>>,
                points: &[Scalar<$digits>],
            ) -> Samples<Vector<$digits>> {
                let points: Vec<_> = points.chunks(8).map(Self::pack).collect();
                let work = |s: &_| sums_at(self, integrand, s, |row, powers| self.combine(row, powers));
                shared(integrand[0].len(), &points, &work)
            }
        }
    )*};
    ($($ring:ty),*) => {$(
        impl $ring {
            fn sample(
                &self,
                integrand: &Integrand<<Self as Ring>::Element>,
                points: &[<Self as Ring>::Element],
            ) -> Samples<<Self as Ring>::Element> {
                shared(integrand[0].len(), points, &|s| plain(self, integrand, s))
            }
        }
    )*};
}

entries!(Word, TwoWords, Logarithms, Packed<2>, Packed<4>, Packed<8>, Packed<16>, Packed<32>);
entries!(1 digits, 2 digits, 3 digits, 6 digits);
