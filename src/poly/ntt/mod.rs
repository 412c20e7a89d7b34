//! Cyclic products of lists of integers, by number-theoretic transforms modulo several primes.
//!
//! Nothing here knows a field, so it is compiled once. Integers travel in *planes*: plane `i`
//! holds digit `i` of each. They come in base `2^52`, and leave in the mixed radix of the primes.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod ifma;
mod lanes;
mod primes;
mod residues;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lanes::{Lanes, Portable};
use primes::{PRIMES, TWO_ADICITY};
#[cfg(feature = "parallel")]
use rayon::prelude::*;
use residues::Residues;

/// The bits of a digit on the way in.
pub(super) const DIGIT_BITS: usize = primes::RADIX_BITS as usize;

/// The length of a plane is a multiple of this.
pub(super) const ALIGNMENT: usize = 8;

/// The least size of a transform that is worth waking other threads for.
#[cfg(feature = "parallel")]
const LEAST_SHARED: usize = 1 << 14;

/// The instructions that run the transforms.
#[derive(Clone, Copy)]
enum Engine {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    Ifma(ifma::Ifma),
}

impl Engine {
    fn best() -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
        if let Some(cpu) = ifma::Ifma::detect() {
            return Self::Ifma(cpu);
        }
        Self::Portable
    }
}

/// Evaluates `$body` with `$residues` bound to the arithmetic modulo prime number `$index`.
macro_rules! modulo {
    ($engine:expr, $index:expr, |$residues:ident| $body:expr) => {
        match $engine {
            Engine::Portable => modulo!(@on Portable, $index, $residues, $body),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Engine::Ifma(cpu) => modulo!(@on cpu, $index, $residues, $body),
        }
    };
    (@on $lanes:expr, $index:expr, $residues:ident, $body:expr) => {
        $lanes.run(
            #[inline(always)]
            || {
                let $residues = Residues::new($lanes, $index);
                $body
            },
        )
    };
}

/// Whether transforms run in vector registers, which makes them pay sooner.
pub(super) fn is_vectorised() -> bool {
    !matches!(Engine::best(), Engine::Portable)
}

/// The size of the least transform that holds `len` integers.
pub(super) fn size_for(len: usize) -> usize {
    len.next_power_of_two().max(2 * ALIGNMENT)
}

/// The values of a list at the roots of unity of one order, modulo each prime.
pub(super) struct Spectrum(Vec<Vec<u64>>);

/// The tables for transforms up to some size.
pub(super) struct Plan {
    engine: Engine,
    /// For each prime, the twiddle factors and their inverses.
    twiddles: Vec<[Vec<u64>; 2]>,
}

impl Plan {
    /// For results below `2^bits`, or `None` if the primes do not suffice.
    pub(super) fn new(size: usize, bits: usize) -> Option<Self> {
        Self::on(Engine::best(), size, bits)
    }

    fn on(engine: Engine, size: usize, bits: usize) -> Option<Self> {
        let count = (bits + 1).div_ceil(50);
        let table = |index, up| modulo!(engine, index, |residues| residues.twiddles(size, up));
        let tables = (0..count).map(|index| [false, true].map(|up| table(index, up)));
        (count <= PRIMES.len() && size <= 1 << TWO_ADICITY)
            .then(|| Self { engine, twiddles: tables.collect() })
    }

    /// The primes in use. The weight of a digit of a result is the product of those before its own.
    pub(super) fn primes(&self) -> impl Iterator<Item = u64> {
        PRIMES[..self.twiddles.len()].iter().map(|prime| prime.p)
    }

    /// The result of `work` for the number of each prime. Threads share long transforms.
    #[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
    fn for_each_prime(
        &self,
        size: usize,
        work: &(dyn Fn(usize) -> Vec<u64> + Sync),
    ) -> Vec<Vec<u64>> {
        let indices = 0..self.twiddles.len();
        #[cfg(feature = "parallel")]
        if size >= LEAST_SHARED {
            return indices.into_par_iter().map(work).collect();
        }
        indices.map(work).collect()
    }

    /// The transform of at most `size` integers.
    pub(super) fn forward(&self, planes: &[Vec<u64>], size: usize) -> Spectrum {
        Spectrum(self.for_each_prime(size, &|index| {
            let mut words = vec![0; size];
            modulo!(self.engine, index, |residues| {
                residues.enter(planes, &mut words);
                residues.forward(&mut words, &self.twiddles[index][0]);
            });
            words
        }))
    }

    /// The terms at `places`, whose ends are aligned, of a nonempty sum of cyclic products.
    pub(super) fn products(&self, pairs: &[[&Spectrum; 2]], places: Range<usize>) -> Vec<Vec<u64>> {
        let size = pairs[0][0].0[0].len();
        let sums = self.for_each_prime(size, &|index| {
            let mut words = vec![0; size];
            modulo!(self.engine, index, |residues| {
                for [a, b] in pairs {
                    residues.add_products(&a.0[index], &b.0[index], &mut words);
                }
                residues.inverse(&mut words, &self.twiddles[index][1]);
            });
            words
        });
        let mut planes = Vec::new();
        for (index, words) in sums.into_iter().enumerate() {
            let words = &words[places.clone()];
            let digits =
                modulo!(self.engine, index, |residues| residues.digits(words, size, &planes));
            planes.push(digits);
        }
        planes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moduli_are_prime() {
        let is_prime = |p| crypto_primes::is_prime(crypto_primes::Flavor::Any, &p);
        assert!(PRIMES.iter().all(|prime| is_prime(crypto_bigint::U64::from_u64(prime.p))));
    }

    #[test]
    fn every_engine_multiplies_the_largest_digits() {
        let size = 512;
        for engine in [Engine::Portable, Engine::best()] {
            let a: Vec<u64> = (0..size as u64).map(|i| primes::MASK - i * i % 7).collect();
            let plan = Plan::on(engine, size, 2 * DIGIT_BITS + 9).unwrap();
            let spectrum = plan.forward(core::slice::from_ref(&a), size);
            let planes = plan.products(&[[&spectrum; 2]], 0..size);
            for k in 0..size {
                let term = |i: usize| u128::from(a[i]) * u128::from(a[(size + k - i) % size]);
                let digits = planes.iter().zip(&PRIMES).rev();
                let value = digits.fold(0, |high, (plane, prime)| {
                    high * u128::from(prime.p) + u128::from(plane[k])
                });
                assert_eq!(value, (0..size).map(term).sum::<u128>());
            }
        }
    }
}
