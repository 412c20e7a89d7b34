//! From the slope to the sum: `u₃ = monic((ℓ² − w²F)/(u₁u₂))` and `v₃ = −ℓ mod u₃`.
//!
//! Write `s = (s1·x + s0)/r` and `ρ = (rw)²`. The leading coefficient of `r²·(ℓ² − w²F)` is `s1²`,
//! or `−ρ` if `s1 = 0`, which we call a *flat* slope. Either is `±μ²`, and multiplying `z` by `μ`
//! makes `u₃` monic without a division.
//!
//! | Degrees | Slope | `μ` | `deg u₃` |
//! |---|---|---|---|
//! | 2 + 2 | `s1 ≠ 0` | `s1` | 2 |
//! | 2 + 2 | flat | `rw` | 1 |
//! | 2 + 1 | always flat | `rw` | 2 |
//!
//! The three cases share every product but the four that only 2 + 1 needs.

use super::frame::{Frame, Pair, class};
use super::slope::Slope;
use crate::field::{Branchless, Value};
use crate::jacobian::coordinates::CoordinatesOver;

/// What a sum needs of its second operand.
pub(super) struct Second<'r, R: Branchless> {
    pub(super) u1: Value<'r, R>,
    pub(super) u0: Value<'r, R>,
    /// If it can be a point: where it is, and the linear coefficient of the quotient of `F` by the
    /// first operand's `u`.
    pub(super) point: Option<(R::Mask, Value<'r, R>)>,
}

/// `a + second`, or `2a` without one. Requires `deg a = 2` and a nonzero denominator.
#[inline(always)]
pub(super) fn compose<'r, R: Branchless>(
    frame: &Frame<'r, R>,
    a: &Pair<'r, R>,
    second: Option<Second<'r, R>>,
    &Slope { s1, s0, denominator: r }: &Slope<'r, R>,
) -> CoordinatesOver<R> {
    let zero = frame.zero();
    let flat = s1.zero_mask();
    let (s1_squared, cross, rw) = (s1.square(), s0 * s1, r * frame.w);
    let rho = rw.square();
    let (mu, mu_squared) = (s1.unless(flat, rw), s1_squared.unless(flat, rho));

    // r·ℓ = r·v + (s1·x + s0)·u, times s1 unless the slope is flat.
    let v_factor = (r * s1).unless(flat, r);
    let (v1, v0, s0_scaled) = (v_factor * a.v1, v_factor * a.v0, cross.unless(flat, s0));

    // For 2 + 2 the quotient by u₁u₂ is s1²·x² + q1·x + q0.
    let second_u1 = second.as_ref().map_or(a.u1, |b| b.u1);
    let mut q1 = cross.double() - rho;
    let mut q0 = Value::dot([s0, s0], [rho, frame.f4.taken_from(a.u1 + second_u1)])
        + v1.unless(flat, zero).double();
    if let Some(b) = &second {
        let gap = a.u1 - b.u1;
        let shift = gap * s1_squared;
        q1 = q1 + shift;
        q0 = q0 + Value::dot([gap, cross.double()], [a.u0 - b.u0, s1_squared]) - b.u1 * shift;
    }

    // μ²·u₃ = μ²·x² + u1·x + constant, padded if it is a point.
    let u1 = q1.unless(flat, -q0);
    let (flat_constant, is_point) = match &second {
        &Some(Second { u1: b_u1, point: Some((b_is_point, k1)), .. }) => {
            let constant = rho * k1 - Value::dot([s0, v1.double() + s0 * a.u1], [b_u1, u1]);
            (zero.unless(b_is_point, constant), flat & !b_is_point)
        }
        _ => (zero, flat),
    };
    let constant = q0.unless(flat, flat_constant);
    let u0 = constant * mu_squared;

    // Modulo u₃, u₁ is (d1·x + d0)/μ². A slope that is not flat multiplies it by x once more.
    let (d1, d0) = (a.u1 * mu_squared - u1, a.u0 * mu_squared - constant);
    let linear =
        Value::dot([mu_squared, (v1 + d0).unless(flat, v1)], [d1, (cross - q1).unless(flat, s0)]);
    // The last term reduces that x², or evaluates the linear term at the point.
    let last = [-d1.unless(flat, u1), u0.unless(flat, zero.unless(is_point, linear))];
    let v0 = Value::dot([mu_squared, Value::dot([s0_scaled, d0], [mu_squared, v0])], last);

    // The sign of w turns ℓ into −ℓ.
    let pair = Pair { u1, u0, v1: linear.unless(is_point, zero), v0 };
    let scale = [frame.z * mu, -rw.unless(flat, frame.one())];
    class(pair, scale, is_point, frame.ring.mask(false))
}
