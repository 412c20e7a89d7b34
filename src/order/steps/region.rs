//! The search for a `χ` whose order kills a class, over the region that Weil's bounds allow.
//!
//! With `χ` known modulo `m`, the unknowns are `s1` and `s2` in steps of `m`. Baby steps run along
//! `s2`. The giant steps cover the plane in cells, the likeliest first.

use alloc::vec;
use alloc::vec::Vec;

use super::{Axis, Babies, Grid, MOST_STEPS, Odometer, Stored, Table};
use crate::Class;
use crate::order::classes::{Shared, times};
use crate::order::error::Result;
use crate::order::residue::Congruence;
use crate::order::{Control, Frobenius, Integer, OrderError};

/// In the coordinates `x = s1/√q` and `y = s2/q` the region has the area 32/3. This much of it is
/// searched on average before a curve without extra structure is found.
const MEAN_AREA: f64 = 2.6;

/// A cell has at least this many giant steps, to pay for finding its origin.
const LEAST_CELL: u64 = 1 << 13;

/// The most cells along a side of the plane.
const MOST_CELLS: u64 = 128;

/// The number of baby steps, and the mean number of all steps.
fn balance(q: &Integer, modulus: &Integer, control: &Control<'_>) -> (u64, f64) {
    let unit_area = q * q.sqrt() / modulus.pow(2);
    let balanced = unit_area.sqrt().min(q * 4 / modulus).to_u64().unwrap_or(u64::MAX);
    let babies = balanced.clamp(1, Table::capacity(control.memory()));
    (babies, babies as f64 + MEAN_AREA * unit_area.to_f64() / (2.0 * babies as f64))
}

/// The mean number of steps that [`annihilator`] takes.
pub(in crate::order) fn annihilator_cost(
    q: &Integer,
    modulus: &Integer,
    control: &Control<'_>,
) -> f64 {
    balance(q, modulus, control).1
}

/// The values `first + i·spacing` that one coefficient takes at the giant steps, in cells.
struct Side {
    first: Integer,
    spacing: Integer,
    /// Values in a cell.
    length: u64,
    cells: u64,
}

impl Side {
    /// One cell, whose values are congruent to `known` and come within half a spacing of all such
    /// values in `low..=high`.
    fn new(
        known: &Integer,
        m: &Integer,
        spacing: Integer,
        [low, high]: [Integer; 2],
    ) -> Result<Self> {
        let first = &low + (known - &low) % m;
        let length = ((high - &first + (&spacing - m) / 2) / &spacing + 1).max(1.into());
        Ok(Self {
            first,
            spacing,
            length: length.to_u64().ok_or(OrderError::OutOfReach)?,
            cells: 1,
        })
    }

    fn divide(&mut self, cells: u64) {
        let length = self.length.div_ceil(cells);
        (self.length, self.cells) = (length, self.length.div_ceil(length));
    }

    fn value(&self, cell: u64, index: i64) -> Integer {
        &self.first + &self.spacing * (Integer::from(cell * self.length) + index)
    }

    /// For each cell, an interval around its values that reaches the next ones, over `unit`.
    fn extents(&self, unit: f64) -> Vec<[f64; 2]> {
        let ends = |cell| [-1, self.length as i64].map(|i| self.value(cell, i).to_f64() / unit);
        (0..self.cells).map(ends).collect()
    }
}

/// The square of the Sato–Tate density of `USp(4)` at the middle of a rectangle, up to a constant.
/// It is `None` if the rectangle lies outside `2|x| − 2 ≤ y ≤ x²/4 + 2`.
fn likelihood([x0, x1]: [f64; 2], [y0, y1]: [f64; 2]) -> Option<f64> {
    const SLACK: f64 = 1e-6;
    let (nearest, farthest) = (x0.max(-x1).max(0.0), x1.max(-x0));
    if y1 + SLACK < 2.0 * nearest - 2.0 || y0 - SLACK > farthest * farthest / 4.0 + 2.0 {
        return None;
    }
    let (x, y) = ((x0 + x1) / 2.0, (y0 + y1) / 2.0);
    Some((x * x - 4.0 * y + 8.0).max(0.0) * ((y + 2.0) * (y + 2.0) - 4.0 * x * x).max(0.0))
}

/// The cells that meet the region, the likeliest first.
fn ranked_cells(q: &Integer, s1: &Side, s2: &Side) -> Vec<[u64; 2]> {
    let root = Integer::from(1u64 << 32);
    let columns = s1.extents((q * &root * &root).sqrt().to_f64() / root.to_f64());
    let mut cells = Vec::new();
    for (row, y) in (0..).zip(s2.extents(q.to_f64())) {
        let ranked = |(column, &x)| Some((likelihood(x, y)?, [column, row]));
        cells.extend((0..).zip(&columns).filter_map(ranked));
    }
    cells.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    cells.into_iter().map(|(_, cell)| cell).collect()
}

/// A positive multiple of the order of `class`. There is always one if the congruence is right.
pub(in crate::order) fn annihilator<F: Shared>(
    class: &Class<F>,
    congruence: &Congruence,
    control: &Control<'_>,
) -> Result<Option<Integer>> {
    let Congruence { modulus: m, lift: Frobenius { q, s1, s2 } } = congruence;
    let (babies, expected) = balance(q, m, control);
    let bound = (q * 16).sqrt();
    let mut s1 = Side::new(s1, m, m.clone(), [-&bound, bound])?;
    let mut s2 = Side::new(s2, m, m * Integer::from(2 * babies - 1), [q * -2, q * 6])?;
    if s1.length as f64 * s2.length as f64 > MOST_STEPS {
        return Err(OrderError::OutOfReach);
    }
    let cells = (s1.length * s2.length / LEAST_CELL).isqrt().clamp(1, MOST_CELLS);
    s1.divide(cells);
    s2.divide(cells);
    let cells = ranked_cells(q, &s1, &s2);
    let order = |[column, row]: [u64; 2], x: &[i64]| {
        Frobenius { q: q.clone(), s1: s1.value(column, x[0]), s2: s2.value(row, x[1]) }.order()
    };

    let odometer = Odometer::new(control, expected);
    let babies =
        match Babies::store(vec![Axis { step: times(class, m), length: babies }], &odometer)? {
            Stored::All(babies) => babies,
            Stored::Relation(x) => return Ok(Some(m * x[0])),
        };
    let steps = [times(class, &-(m * (q + 1))), times(class, &s2.spacing)];
    let axes =
        steps.into_iter().zip([s1.length, s2.length]).map(|(step, length)| Axis { step, length });
    let axes: Vec<_> = axes.collect();
    let [across, up] = [0, 1].map(|i| times(&axes[i].step, &axes[i].length.into()));
    let (corner, giants) =
        (times(class, &order([0, 0], &[0, 0])), Grid::new(axes, expected as u64 / 2));
    let job = |number: usize| {
        let [column, row] = cells[number];
        let shift = &times(&across, &column.into()) + &times(&up, &row.into());
        (&corner + &shift, 0..giants.tiles())
    };
    let meeting = babies.meet(&giants, cells.len(), &job, &odometer)?;
    let multiple =
        meeting.map(|(number, found)| order(cells[number], &found.giant) + m * found.baby[0]);
    // Only a wrong congruence leads so far outside the region that the order is not positive.
    Ok(multiple.filter(|multiple| *multiple > 0.into()))
}
