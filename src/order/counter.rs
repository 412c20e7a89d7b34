//! The entry point for counts.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::count::Count;
use super::frobenius::field_size;
use super::subfield::{Descent, descend};
use super::{Control, Event, Frobenius, Integer, OrderError, Residue};
use crate::Jacobian;
use crate::field::Field;

/// Finds the Frobenius polynomial of one Jacobian, whole or modulo a small number.
///
/// If the coefficients of the curve lie in a subfield and `p < 2^64`, it counts over that field.
///
/// To spread one count over several machines, have each compute the [`residue`](Self::residue) for
/// some of the [`moduli`](Self::moduli), and hand them all in [`with_residues`](Self::with_residues).
///
/// ```
/// use genus2::curve::Equation;
/// use genus2::field::{PrimeField, Ring};
/// use genus2::order::Counter;
/// use genus2::{Jacobian, crypto_bigint::U64};
///
/// // y² = x⁶ + x² + 1 over F_163
/// let field = PrimeField::new(U64::from_u8(163))?;
/// let f = [1, 0, 1, 0, 0, 0, 1].map(|c| field.integer(c));
/// let jacobian = Jacobian::new(Equation::new(field, &f, &[])?);
/// let counter = Counter::new(&jacobian);
/// assert_eq!(counter.frobenius()?.order(), 35343.into());
/// assert_eq!(counter.modulo(3)?.coefficients().iter().sum::<u32>() % 3, 0);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
pub struct Counter<'a> {
    /// The curve over the field that is counted.
    curve: Box<dyn Count + 'a>,
    /// The size of the curve's own field, and its degree over the one that is counted.
    q: Integer,
    degree: usize,
    residues: Vec<Residue>,
    control: Control<'a>,
}

impl<'a> Counter<'a> {
    /// Prepares a count, under the default [`Control`].
    pub fn new<F>(jacobian: &Jacobian<F>) -> Self
    where
        F: Field<Element: Send + Sync> + Send + Sync + 'a,
    {
        let curve: Box<dyn Count + 'a> = match descend(jacobian.equation()) {
            Some(Descent::Prime(small)) => Box::new(small),
            Some(Descent::Extension(small)) => Box::new(small),
            None => Box::new(jacobian.clone()),
        };
        let (q, degree) =
            (field_size(jacobian.field()), jacobian.field().degree() / curve.degree());
        Self { curve, q, degree, residues: Vec::new(), control: Control::default() }
    }

    /// Works within these limits, and reports to this observer.
    #[must_use]
    pub fn with_control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Takes residues that are already known, with any moduli. They shorten the search for the
    /// order. Its proof does not use them, so a wrong one leads to an error and never to a wrong
    /// answer.
    #[must_use]
    pub fn with_residues(mut self, residues: impl IntoIterator<Item = Residue>) -> Self {
        self.residues.extend(residues);
        self
    }

    /// The residues that refer to the field that is counted.
    fn usable_residues(&self) -> Vec<Residue> {
        self.residues.iter().copied().filter(|r| r.subfield || self.degree == 1).collect()
    }

    /// The moduli whose residues [`frobenius`](Self::frobenius) would still compute, the quickest
    /// first.
    pub fn moduli(&self) -> Vec<u32> {
        let plan = self.curve.plan(&self.usable_residues(), &self.control);
        plan.residues.iter().map(|&(n, _)| n).collect()
    }

    /// About how many seconds [`frobenius`](Self::frobenius) would take. A single count can take
    /// a few times as long as this mean.
    pub fn estimate(&self) -> f64 {
        self.curve.plan(&self.usable_residues(), &self.control).seconds()
    }

    /// One piece of the count: the residue modulo `n`, over the field that is counted. It comes
    /// from the torsion, or for `n = p` from the Cartier–Manin matrix.
    ///
    /// # Errors
    ///
    /// [`OrderError::UnsupportedModulus`], [`OrderError::TooLong`] or [`OrderError::Cancelled`].
    pub fn residue(&self, n: u32) -> Result<Residue, OrderError> {
        let seconds = self.curve.residue_cost(n, &self.control);
        self.control.admit(seconds.ok_or(OrderError::UnsupportedModulus(n))?)?;
        let residue = self.curve.residue(n, &self.control)?.in_subfield(self.degree > 1);
        // The work is done, so a request to stop comes too late.
        let _ = self.control.notify(Event::Residue(&residue));
        Ok(residue)
    }

    /// The Frobenius polynomial modulo `n`, over the curve's own field.
    ///
    /// However large the field, `n` may be a prime up to 31, a power of 2 up to 128, or 9, if the
    /// characteristic does not divide it; or a characteristic below 2^13. Where a whole count is
    /// within the time limit, `n` may be any number from 2 on.
    ///
    /// # Errors
    ///
    /// [`OrderError::UnsupportedModulus`], and those of [`frobenius`](Self::frobenius).
    pub fn modulo(&self, n: u32) -> Result<Residue, OrderError> {
        if n < 2 {
            return Err(OrderError::UnsupportedModulus(n));
        }
        let residue = match self.by_itself(n)? {
            Some(residue) => {
                Residue::of(&residue.lift(&self.curve.field_size()).extend(self.degree), n)
            }
            None => Residue::of(&self.frobenius()?, n),
        };
        let lift = residue.lift(&self.q);
        let comparable =
            self.residues.iter().filter(|r| n.is_multiple_of(r.modulus()) && !r.subfield);
        comparable.into_iter().try_for_each(|given| given.check(&lift))?;
        Ok(residue)
    }

    /// The residue modulo `n`, or `None` where a whole count is the better way to it.
    fn by_itself(&self, n: u32) -> Result<Option<Residue>, OrderError> {
        // The estimate for a guessed order is zero, but its proof may be out of reach.
        let whole = self.estimate();
        if self
            .curve
            .residue_cost(n, &self.control)
            .is_some_and(|alone| whole > 0.0 && whole < alone)
        {
            return Ok(None);
        }
        match self.residue(n) {
            Err(OrderError::UnsupportedModulus(_) | OrderError::TooLong { .. })
                if self.control.allows(whole) =>
            {
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// The Frobenius polynomial, with a proof that no other is possible.
    ///
    /// # Errors
    ///
    /// [`OrderError::TooLong`] before work that would pass the limit, [`OrderError::OutOfReach`],
    /// [`OrderError::OutOfMemory`] or [`OrderError::Cancelled`]. A wrong residue gives
    /// [`OrderError::WrongResidue`], or [`OrderError::InconsistentResidues`] if it cannot be
    /// singled out. A supersingular curve too large to count can give [`OrderError::Unfactored`].
    pub fn frobenius(&self) -> Result<Frobenius, OrderError> {
        let observer = |event: Event<'_>| match event {
            Event::Residue(residue) => {
                self.control.notify(Event::Residue(&residue.in_subfield(self.degree > 1)))
            }
            _ => self.control.notify(event),
        };
        let control = self.control.with_observer(&observer);
        let small = self.curve.frobenius(&self.usable_residues(), &control)?;
        let frobenius = small.extend(self.degree);
        for residue in &self.residues {
            residue.check(if residue.subfield { &small } else { &frobenius })?;
        }
        Ok(frobenius)
    }
}

impl fmt::Debug for Counter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Counter");
        fields.field("q", &self.q).field("residues", &self.residues).finish_non_exhaustive()
    }
}
