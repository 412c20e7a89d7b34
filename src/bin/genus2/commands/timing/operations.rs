//! The operations that can be timed.

use std::array;

use genus2::Curve;
use genus2::field::FixedField;
use genus2::groups::ff::PrimeField;
use genus2::groups::{
    BaseTable, Bk128, Generic128, Jac1271, JacobianPoint, Parameters, Point, Scalar,
};
use genus2::kummer::{BASE_POINT, Backend, diffie_hellman_with};
use genus2::leak::{self, Class, Timings};
use genus2::order::Integer;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use super::inputs::{Bases, Classes};
use crate::error::{Place, Result};
use crate::output;

/// The lanes of the IFMA back end. The others run a batch one term after another.
const LANES: usize = 8;

/// The bits of a scalar that `dh` reads.
const DH_BITS: usize = 251;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Operation {
    /// A secret multiple of a secret base: the tuned path of a named curve, or else Curve::mul
    #[default]
    Mul,
    /// A secret multiple of a named curve's generator
    MulBase,
    /// Secret multiples of secret bases in one call, on a named curve: eight on ifma, else two
    MulBatch,
    /// The constant-time sum of three secret multiples of secret bases, on a named curve
    Sum,
    /// A secret multiple from the table of a base, on a named curve
    Table,
    /// The hash of a secret message to a named curve's group
    Hash,
    /// The inverses of eight secret scalars of a named curve, in one call
    BatchInvert,
    /// The encodings of eight secret classes of a named curve, in one call
    BatchEncode,
    /// The 48-byte Diffie-Hellman function of jac1271
    Dh,
    /// A secret (2^16,2^16)-isogeny from a product and back, over the square of jac1271's field
    Chain,
    /// Curve::mul_ladder, on any curve
    Ladder,
    /// Curve::mul_vartime, which leaks and must be flagged
    Control,
}

impl Operation {
    pub fn has_secret_base(self) -> bool {
        !matches!(self, Self::MulBase | Self::Table | Self::Hash | Self::BatchInvert | Self::Dh)
    }

    /// Whether it runs in vector lanes on every named curve.
    pub fn has_lanes(self) -> bool {
        matches!(self, Self::MulBase | Self::MulBatch | Self::Sum | Self::Table | Self::Hash)
    }

    /// Whether the back ends of `jac1271` differ on it.
    pub fn is_tuned(self) -> bool {
        !matches!(self, Self::BatchInvert | Self::BatchEncode | Self::Ladder | Self::Control)
    }
}

/// A measurement to make. This CPU has its back end.
pub struct Plan {
    pub operation: Operation,
    pub classes: Classes,
    pub backend: Backend,
    pub samples: usize,
    pub seed: u64,
}

impl Plan {
    pub fn on_named(&self, name: &str) -> Result<Timings> {
        match name {
            Jac1271::NAME => self.on_group::<Jac1271>(),
            Generic128::NAME => self.on_group::<Generic128>(),
            Bk128::NAME => self.on_group::<Bk128>(),
            _ => Err(format!("{name} cannot be timed")).at("--curve"),
        }
    }

    fn on_group<G: Parameters>(&self) -> Result<Timings> {
        let (classes, backend, rng) = (self.classes, self.backend, &mut self.rng());
        let bases = Bases::new(&G::curve(), rng, |class| Ok(JacobianPoint::from_divisor(class)?))?;
        let scalar = |class, rng: &mut _| {
            let bits = Scalar::<G>::CAPACITY as usize;
            Scalar::<G>::reduce_le_bytes(&classes.scalar(class, bits, rng))
        };
        let term = |class, rng: &mut _| (classes.base(class, &bases, rng), scalar(class, rng));
        let terms = |class, rng: &mut _| {
            let terms: [_; LANES] = array::from_fn(|_| term(class, rng));
            (terms.map(|(base, _)| base), terms.map(|(_, k)| k))
        };
        Ok(match self.operation {
            Operation::Mul => self.measure(rng, term, |(base, k)| base.mul_with(k, backend)),
            Operation::MulBase => self.measure(rng, scalar, |k| Point::mul_base_with(k, backend)),
            Operation::MulBatch => self.measure(rng, terms, |&(mut points, ref scalars)| {
                let count = if backend == Backend::Ifma { LANES } else { 2 };
                JacobianPoint::mul_batch_with(&mut points[..count], &scalars[..count], backend)
                    .map(|()| points)
            }),
            Operation::Sum => self.measure(rng, terms, |(points, scalars)| {
                JacobianPoint::multiscalar_mul_with(&scalars[..3], &points[..3], backend)
            }),
            Operation::Table => {
                let table = BaseTable::new(&Point::mul_base(&scalar(Class::Second, rng)));
                self.measure(rng, scalar, |k| table.mul_with(k, backend))
            }
            Operation::Hash if backend != Backend::detect() => {
                return Err("hash always runs on the fastest back end").at("--backend");
            }
            Operation::Hash => self.measure(
                rng,
                |class, rng| scalar(class, rng).to_repr(),
                |message| Point::<G>::hash_to_group(message.as_ref(), b"timing"),
            ),
            Operation::BatchInvert => self.measure(rng, terms, |&(_, mut scalars)| {
                (Scalar::batch_invert(&mut scalars), scalars)
            }),
            Operation::BatchEncode => self.measure(rng, terms, |(points, _)| {
                let mut encodings = [G::Repr::default(); LANES];
                JacobianPoint::batch_to_bytes(points, &mut encodings).map(|()| encodings)
            }),
            Operation::Dh => self.diffie_hellman(),
            Operation::Chain => self.chains()?,
            Operation::Ladder | Operation::Control => self.on_curve(&G::curve())?,
        })
    }

    fn diffie_hellman(&self) -> Timings {
        let scalar = |class, rng: &mut _| {
            let bytes = self.classes.scalar(class, DH_BITS, rng);
            array::from_fn(|index| bytes[index])
        };
        self.measure(&mut self.rng(), scalar, |k| diffie_hellman_with(self.backend, k, &BASE_POINT))
    }

    /// The generic paths. A scalar has as many bits as the square of the field's size.
    pub fn on_curve<F: FixedField>(&self, curve: &Curve<F>) -> Result<Timings> {
        let (field, classes, rng) = (curve.field(), self.classes, &mut self.rng());
        let p = Integer::from_limbs(field.characteristic().as_ref());
        let bits = 2 * field.degree() * p.bits() as usize;
        let bases = Bases::new(curve, rng, |class| Ok((*class, curve.projective(class)?)))?;
        let term = |class, rng: &mut _| {
            (classes.base(class, &bases, rng), classes.scalar(class, bits, rng))
        };
        Ok(match self.operation {
            Operation::Mul => self.measure(rng, term, |((_, base), k)| curve.mul(base, k)),
            Operation::Ladder => {
                self.measure(rng, term, |((_, base), k)| curve.mul_ladder(base, k))
            }
            Operation::Control => {
                self.measure(rng, term, |((base, _), k)| curve.mul_vartime(base, k))
            }
            _ => return Err("this operation needs a named curve").at("--op"),
        })
    }

    pub fn rng(&self) -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(self.seed)
    }

    pub fn measure<I, O>(
        &self,
        rng: &mut ChaCha8Rng,
        input: impl Fn(Class, &mut ChaCha8Rng) -> I,
        function: impl Fn(&I) -> O,
    ) -> Timings {
        let bar = output::progress("timing", self.samples as u64);
        let counted = |class, rng: &mut _| {
            bar.inc(1);
            input(class, rng)
        };
        leak::measure(self.samples, rng, counted, function)
    }
}
