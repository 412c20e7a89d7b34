//! Baby and giant steps: linear relations among classes, found by meeting in the middle.
//!
//! A class and its opposite share a key, so `n` baby steps stand for `2n − 1`. Keys only propose
//! matches. Each is confirmed by the complete law, and none is missed.

mod grid;
mod logarithm;
mod region;
mod stencil;
mod table;

use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::classes::Shared;
use super::control::open_ended;
use super::error::Result;
use super::{Control, Stage};
use crate::Class;
use grid::{Axis, Grid};
pub(super) use logarithm::{coordinates, coordinates_cost};
pub(super) use region::{annihilator, annihilator_cost};
use table::Table;

/// No box may hold more classes.
const MOST_STEPS: f64 = (1u64 << 62) as f64;

/// Counts the steps that all threads take, for the observer.
struct Odometer<'a> {
    control: &'a Control<'a>,
    expected: f64,
    /// In units of [`Self::UNIT`], so that a 32-bit word is enough.
    taken: AtomicUsize,
}

impl<'a> Odometer<'a> {
    const UNIT: usize = 256;

    fn new(control: &'a Control<'a>, expected: f64) -> Self {
        Self { control, expected, taken: AtomicUsize::new(0) }
    }

    fn advance(&self, steps: usize) -> Result<()> {
        let taken = self.taken.fetch_add(steps / Self::UNIT, Relaxed) as f64 * Self::UNIT as f64;
        self.control.progress(Stage::Steps, open_ended(taken / self.expected))
    }
}

/// The classes of a box at the identity, by key.
struct Babies<F: Shared> {
    grid: Grid<F>,
    centres: Vec<Class<F>>,
    table: Table,
}

/// The coordinates of a giant step and of a baby step whose sum is the identity. Those of the baby
/// step may all be negated.
struct Meeting {
    giant: Vec<i64>,
    baby: Vec<i64>,
}

/// What came of taking the baby steps.
enum Stored<F: Shared> {
    All(Babies<F>),
    /// The class with these coordinates, not all zero, is the identity.
    Relation(Vec<i64>),
}

impl<F: Shared> Babies<F> {
    fn store(axes: Vec<Axis<F>>, odometer: &Odometer<'_>) -> Result<Stored<F>> {
        let (control, origin) = (odometer.control, axes[0].step.jacobian().identity());
        let count = axes.iter().map(|axis| axis.length).product();
        let (grid, table) = (Grid::new(axes, count), Table::new(count, control.memory())?);
        let (stencil, runs) = (grid.stencil(), grid.runs());
        let results = control.map_until(runs.len(), &|run| {
            let mut centres = Vec::new();
            let relation = grid.scan(&origin, runs[run].clone(), &mut |tile| {
                let vanishes = |&position: &usize| {
                    tile.keys[position] == stencil::IDENTITY
                        && stencil.class(tile.centre, position).is_identity()
                };
                if let Some(position) =
                    (usize::from(tile.number == 0)..tile.keys.len()).find(vanishes)
                {
                    return Ok(Some(grid.coordinates(tile.number, position)));
                }
                table.insert(tile.keys, tile.number as u32 * stencil.width() as u32);
                centres.push(tile.centre.clone());
                odometer.advance(tile.keys.len()).map(|()| None)
            });
            let last = relation != Ok(None);
            ((centres, relation), last)
        });
        let mut centres = Vec::new();
        for (run, relation) in results {
            if let Some(relation) = relation? {
                return Ok(Stored::Relation(relation));
            }
            centres.extend(run);
        }
        Ok(Stored::All(Self { grid, centres, table }))
    }

    /// The first meeting with the giant steps of some jobs, and the number of its job. A job is
    /// the origin of a box and some of its tiles.
    fn meet(
        &self,
        giants: &Grid<F>,
        jobs: usize,
        job: &(dyn Fn(usize) -> (Class<F>, Range<u64>) + Sync),
        odometer: &Odometer<'_>,
    ) -> Result<Option<(usize, Meeting)>> {
        let met = AtomicBool::new(false);
        odometer.control.find(jobs, &|number| {
            let (origin, tiles) = job(number);
            let outcome = giants.scan(&origin, tiles, &mut |tile| {
                for (position, index) in self.table.matches(tile.keys) {
                    if let Some(baby) =
                        self.cancel(&giants.stencil().class(tile.centre, position), index)
                    {
                        met.store(true, Relaxed);
                        let giant = giants.coordinates(tile.number, position);
                        return Ok(Some(Some((number, Meeting { giant, baby }))));
                    }
                }
                odometer.advance(tile.keys.len())?;
                // Give up once another thread has the answer.
                Ok(met.load(Relaxed).then_some(None))
            });
            outcome.map(Option::flatten)
        })
    }

    /// The coordinates of `−giant`, if that is the baby step with this index or its opposite.
    fn cancel(&self, giant: &Class<F>, index: u32) -> Option<Vec<i64>> {
        let stencil = self.grid.stencil();
        let (tile, position) = (index as usize / stencil.width(), index as usize % stencil.width());
        let baby = stencil.class(&self.centres[tile], position);
        let sign = if baby == *giant { -1 } else { (-&baby == *giant).then_some(1)? };
        Some(self.grid.coordinates(tile as u64, position).iter().map(|x| sign * x).collect())
    }
}
