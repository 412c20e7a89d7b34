//! Timing the law of a sextic without a root.

use genus2::field::FixedField;
use genus2::leak::Timings;
use genus2::order::Integer;
use genus2::{Class, Jacobian, SecretJacobian};
use rand_chacha::ChaCha8Rng;

use super::inputs::{Bases, ORDINARY};
use super::operations::{Operation, Plan};
use crate::error::{Place, Result};

impl Plan {
    /// As [`Plan::on_curve`], on the inert model.
    pub fn on_sextic<F: FixedField>(&self, jacobian: &Jacobian<F>) -> Result<Timings> {
        let (field, classes, rng) = (jacobian.field(), self.classes, &mut self.rng());
        let bits = 2
            * field.degree()
            * Integer::from_limbs(field.characteristic().as_ref()).bits() as usize;
        let secret = SecretJacobian::new(jacobian).at("--curve")?;
        let convert = |class: Class<F>| Ok((secret.class(&class)?, class));
        let degenerate =
            degenerate(jacobian, rng)?.into_iter().map(convert).collect::<Result<_>>()?;
        let ordinary =
            (0..ORDINARY).map(|_| convert(jacobian.random(rng))).collect::<Result<_>>()?;
        let bases = Bases { degenerate, ordinary };
        let term = |class, rng: &mut _| {
            (classes.base(class, &bases, rng), classes.scalar(class, bits, rng))
        };
        Ok(match self.operation {
            Operation::Mul => self.measure(rng, term, |((base, _), k)| base.mul(k)),
            Operation::Ladder => self.measure(rng, term, |((base, _), k)| base.mul_ladder(k)),
            Operation::Control => self.measure(rng, term, |((_, base), k)| base.mul_vartime(k)),
            _ => return Err("this operation needs a named curve").at("--op"),
        })
    }
}

/// The identity, the classes of order 2, and the sums of two from a random point and infinity.
fn degenerate<F: FixedField>(
    jacobian: &Jacobian<F>,
    rng: &mut ChaCha8Rng,
) -> Result<Vec<Class<F>>> {
    let (field, equation) = (jacobian.field(), jacobian.equation());
    // A curve over a tiny field may have no point.
    let point =
        (0..ORDINARY).find_map(|_| equation.points_above(Some(&field.random(rng))).ok()?.pop());
    let points: Vec<_> = equation.points_above(None)?.into_iter().chain(point).collect();
    let mut classes = jacobian.torsion().rational(2)?.divisors().to_vec();
    for (index, p) in points.iter().enumerate() {
        for q in &points[index..] {
            classes.push(jacobian.class_of_points(p, q)?);
        }
    }
    Ok(classes)
}
