//! What a count or a search has finished, as text for a file.

use std::fmt;
use std::prelude::rust_2024::*;

use serde_json::{Value, json};

use super::curve::Curve;
use super::field::Field;
use crate::order::{Event, Residue};

const FORMAT: &str = "genus2-checkpoint/1";

/// The finished part of one count or one search. It prints as a JSON object, which names the job,
/// so that no other job takes it up.
///
/// ```
/// use genus2::dynamic::{Checkpoint, Curve};
/// use genus2::order::Event;
///
/// let curve = Curve::parse("y^2 = x^6 + x + 1", Some("7"), None)?;
/// let mut first = Checkpoint::of_count(&curve);
/// first.record(Event::Residue(&curve.counter().modulo(5)?));
///
/// let mut second = Checkpoint::of_count(&curve);
/// second.merge(&first.to_string())?;
/// let counter = curve.counter().with_residues(second.residues().to_vec());
/// assert_eq!(counter.frobenius()?.order(), 67.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    job: Value,
    residues: Vec<Residue>,
    next: u64,
}

/// Why a text could not be merged into a [`Checkpoint`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CheckpointError {
    /// It is not a checkpoint, or it is damaged.
    Malformed,
    /// It belongs to another curve, field or search.
    OtherJob,
}

impl Checkpoint {
    /// Nothing yet of the count of this curve.
    pub fn of_count(curve: &Curve) -> Self {
        // Without the name, a named curve is the same job as its equation.
        let equation = curve.notation().curve(curve.equation());
        let field = curve.notation().definition();
        Self::new(json!({"field": field.json, "curve": equation.json}))
    }

    /// Nothing yet of the [search](crate::order::Search) with these parameters.
    pub fn of_search(field: &Field, seed: &str, cofactor: u64, prime_twist: bool) -> Self {
        let (field, cofactor) = (field.notation().definition().json, cofactor.to_string());
        Self::new(json!({"field": field, "seed": seed, "cofactor": cofactor, "twist": prime_twist}))
    }

    fn new(job: Value) -> Self {
        Self { job, residues: Vec::new(), next: 0 }
    }

    /// The residues that a count has finished.
    pub fn residues(&self) -> &[Residue] {
        &self.residues
    }

    /// The first index that a search has not ruled out.
    pub fn next_index(&self) -> u64 {
        self.next
    }

    /// Takes note of an event. Returns whether there is something new to save.
    pub fn record(&mut self, event: Event<'_>) -> bool {
        match event {
            Event::Residue(residue) if !self.residues.contains(residue) => {
                self.residues.push(*residue)
            }
            Event::Searched(next) if next > self.next => self.next = next,
            _ => return false,
        }
        true
    }

    /// Adds what a printed checkpoint of the same job holds.
    ///
    /// # Errors
    ///
    /// Either [`CheckpointError`], and then nothing is added.
    pub fn merge(&mut self, text: &str) -> Result<(), CheckpointError> {
        let read = || {
            let file: Value = serde_json::from_str(text).ok()?;
            let residues =
                file["residues"].as_array()?.iter().map(|text| text.as_str()?.parse().ok());
            let (residues, next) =
                (residues.collect::<Option<Vec<Residue>>>()?, file["next"].as_u64()?);
            (file["format"] == FORMAT).then(|| (file["job"] == self.job, residues, next))
        };
        let (is_ours, residues, next) = read().ok_or(CheckpointError::Malformed)?;
        if !is_ours {
            return Err(CheckpointError::OtherJob);
        }
        for event in residues.iter().map(Event::Residue).chain([Event::Searched(next)]) {
            self.record(event);
        }
        Ok(())
    }
}

impl fmt::Display for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let residues: Vec<_> = self.residues.iter().map(Residue::to_string).collect();
        json!({"format": FORMAT, "job": self.job, "residues": residues, "next": self.next}).fmt(f)
    }
}

impl fmt::Display for CheckpointError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed => write!(f, "this is not a checkpoint in the format {FORMAT}"),
            Self::OtherJob => f.write_str("this checkpoint belongs to another curve or search"),
        }
    }
}

impl std::error::Error for CheckpointError {}
