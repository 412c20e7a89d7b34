//! A neighbourhood of the isogeny graph.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::prelude::rust_2024::*;

use super::error::WalkError;
use super::explorer::Explorer;
use crate::dynamic::field::Field;
use crate::isogeny::{Plane, Surface};
use crate::text::Shown;

const MOST_VERTICES: usize = 20_000;

/// A longer name becomes a tooltip, and the vertex shows its number.
const LONGEST_LABEL: usize = 48;

/// The curves and products within some isogenies of a surface.
///
/// A vertex is an isomorphism class over the algebraic closure. Its arrows are the rational
/// isogenies of the first equation that reaches it. A product has none unless the
/// [`Explorer`] goes through products.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// Each name, and whether it is that of a product.
    vertices: Vec<(String, bool)>,
    numbers: HashMap<String, usize>,
    /// The number of kernels that lead from one vertex to another.
    arrows: BTreeMap<(usize, usize), usize>,
}

impl Graph {
    /// The number of a vertex, which is added if it is new.
    fn vertex(&mut self, surface: &Surface<Field>) -> usize {
        let name = Shown::list(surface.field().notation().elements(&surface.invariants()));
        *self.numbers.entry(name.text).or_insert_with_key(|name| {
            self.vertices.push((name.clone(), surface.jacobian().is_none()));
            self.vertices.len() - 1
        })
    }

    /// The graph in the DOT language of Graphviz.
    pub fn dot(&self) -> String {
        let mut dot = String::from("digraph isogenies {\n");
        for (number, (name, is_product)) in self.vertices.iter().enumerate() {
            let key = if name.len() > LONGEST_LABEL { "tooltip" } else { "label" };
            let style = match (number, is_product) {
                (0, false) => ", style=bold",
                (0, true) => ", style=bold, shape=box",
                (_, true) => ", shape=box",
                _ => "",
            };
            dot += &format!("  {number} [{key}=\"{name}\"{style}];\n");
        }
        for ((from, to), count) in &self.arrows {
            dot += &format!("  {from} -> {to} [label={count}];\n");
        }
        dot + "}\n"
    }

    /// How many vertices are curves.
    pub fn curves(&self) -> usize {
        self.vertices.len() - self.products()
    }

    /// How many are products of elliptic curves.
    pub fn products(&self) -> usize {
        self.vertices.iter().filter(|(_, is_product)| *is_product).count()
    }
}

impl Explorer {
    /// The graph up to `depth` steps out. `progress` is told what fraction of the surfaces found so
    /// far has been visited.
    ///
    /// # Errors
    ///
    /// [`WalkError::TooManyVertices`] above 20,000.
    pub fn graph(&self, depth: u32, progress: &dyn Fn(f64)) -> Result<Graph, WalkError> {
        let (mut graph, mut visited) = (Graph::default(), 0);
        let mut pending = VecDeque::from([(graph.vertex(&self.start), self.start.clone(), 0)]);
        while let Some((from, surface, distance)) =
            pending.pop_front().filter(|next| next.2 < depth)
        {
            for codomain in self.planes(&surface).iter().map(Plane::codomain) {
                let known = graph.vertices.len();
                let to = graph.vertex(&codomain);
                *graph.arrows.entry((from, to)).or_default() += 1;
                if to == known && distance + 1 < depth && self.may_leave(&codomain) {
                    pending.push_back((to, codomain, distance + 1));
                }
            }
            if graph.vertices.len() > MOST_VERTICES {
                return Err(WalkError::TooManyVertices(MOST_VERTICES));
            }
            visited += 1;
            progress(visited as f64 / (visited + pending.len()) as f64);
        }
        Ok(graph)
    }
}
