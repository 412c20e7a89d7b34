//! Runs the inner loop at many points: on concrete types where the field allows, which are faster
//! and can be shared among threads.

use alloc::vec::Vec;

use super::super::two_words::TwoWords;
use super::residue::{Integrand, Sums, sums_at};
use super::rings::{Packed, Word};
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
    macro_rules! try_on {
        ($($ring:ty),*) => {$(
            if let Some(ring) = <$ring>::of(field) {
                let integrand = integrand.each_ref().map(|f| f.map(|c| ring.enter(field, c)));
                return in_batches(points, meter, &|points| {
                    let points: Vec<_> = points.iter().map(|s| ring.enter(field, s)).collect();
                    let leave = |sums: Sums<_>| sums.map(|sum| ring.leave(field, &sum));
                    ring.sample(&integrand, &points).into_iter().map(|both| both.map(leave)).collect()
                });
            }
        )*};
    }
    try_on!(Word, TwoWords, Packed<2>, Packed<4>, Packed<8>, Packed<16>);
    in_batches(points, meter, &|points| {
        points.iter().map(|s| sums_at(field, integrand, s)).collect()
    })
}

fn in_batches<E>(points: &[E], meter: Meter, work: &dyn Fn(&[E]) -> Samples<E>) -> Samples<E> {
    let mut samples = Vec::new();
    for batch in points.chunks(64).take_while(|_| !meter.is_stopped()) {
        samples.extend(work(batch));
        meter.part(0, samples.len(), points.len()).finish();
    }
    samples
}

/// The samples in a ring that threads can share.
fn shared<R: Ring<Element: Send + Sync> + Sync>(
    ring: &R,
    integrand: &Integrand<R::Element>,
    points: &[R::Element],
) -> Samples<R::Element> {
    // Up to order 5 the whole job takes milliseconds.
    #[cfg(feature = "parallel")]
    if integrand[0].len() > 50 {
        use rayon::prelude::*;
        return points.par_iter().map(|s| sums_at(ring, integrand, s)).collect();
    }
    points.iter().map(|s| sums_at(ring, integrand, s)).collect()
}

/// Gives each ring an entry that is not generic, so that its loop is compiled once.
macro_rules! entries {
    ($($ring:ty),*) => {$(
        impl $ring {
            fn sample(
                &self,
                integrand: &Integrand<<Self as Ring>::Element>,
                points: &[<Self as Ring>::Element],
            ) -> Samples<<Self as Ring>::Element> {
                shared(self, integrand, points)
            }
        }
    )*};
}

entries!(Word, TwoWords, Packed<2>, Packed<4>, Packed<8>, Packed<16>);
