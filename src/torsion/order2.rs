//! Order 2: the classes `(w, 0)`, where `w` divides `f` and has degree 1 or 2.
//!
//! With `z = x − m`, the quadratic `w = z² − δ` divides `f = Σ Fi·zⁱ` exactly when the odd and the
//! even part of `f` both vanish at `z² = δ`:
//!
//! ```text
//! F5·δ² + F3·δ + F1 = 0        F6·δ³ + F4·δ² + F2·δ + F0 = 0
//! ```
//!
//! Their resultant in `δ` has degree 10 in `m` on a quintic, and 15 on a sextic.

use super::system::{Equations, Step};
use crate::field::{Field, Ring};

impl<F: Field> Equations<F> {
    pub(super) fn points(&self, known: &[F::Element]) -> Step<F> {
        match known {
            [] => Step::Solve(self.f.clone()),
            [e, ..] => self.class(e, &self.ring.x(), &self.ring.zero()),
        }
    }

    pub(super) fn pairs(&self, known: &[F::Element]) -> Step<F> {
        let ring = &self.ring;
        match known {
            [] => {
                let [f0, f1, f2, f3, f4, f5, f6] = &self.taylor().map(|a| ring.bind(a));
                let (low, middle, high) = (f1 * f2 - f0 * f3, f1 * f4 - f0 * f5, f3 * f4 - f2 * f5);
                let outer = f1 * f6;
                let of_quintic = middle.square() - &low * high;
                let rest = &outer * (f1 * &outer - f3 * &middle - (f5 * &low).double())
                    + f3.square() * f6 * low;
                Step::Solve((f5 * of_quintic + rest).get())
            }
            [m] => {
                let [f0, f1, f2, f3, f4, f5, f6] = self.taylor_at(m);
                Step::Solve(ring.gcd(&ring.poly([f1, f3, f5]), &ring.poly([f0, f2, f4, f6])))
            }
            [m, delta, ..] => self.class(m, &self.square_root(delta), &ring.zero()),
        }
    }
}
