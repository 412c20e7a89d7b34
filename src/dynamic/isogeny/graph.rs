//! A neighbourhood of the isogeny graph.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::prelude::rust_2024::*;

use super::error::WalkError;
use crate::dynamic::curve::Curve;
use crate::dynamic::field::Field;
use crate::isogeny::{Codomain, Kernel};
use crate::text::Shown;

const MOST_VERTICES: usize = 20_000;

/// A longer name becomes a tooltip, and the vertex shows its number.
const LONGEST_LABEL: usize = 48;

/// The curves and products within some Richelot isogenies of a curve.
///
/// A vertex is an isomorphism class over the algebraic closure. Its arrows are the rational
/// isogenies of the first equation that reaches it. Products have none.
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
    fn vertex(&mut self, name: Shown, is_product: bool) -> usize {
        *self.numbers.entry(name.text).or_insert_with_key(|name| {
            self.vertices.push((name.clone(), is_product));
            self.vertices.len() - 1
        })
    }

    /// The graph in the DOT language of Graphviz.
    pub fn dot(&self) -> String {
        let mut dot = String::from("digraph isogenies {\n");
        for (number, (name, is_product)) in self.vertices.iter().enumerate() {
            let key = if name.len() > LONGEST_LABEL { "tooltip" } else { "label" };
            let style = match (number, is_product) {
                (0, _) => ", style=bold",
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

impl Curve {
    /// The graph up to `depth` steps out. `progress` is told what fraction of the curves found so
    /// far has been visited.
    ///
    /// # Errors
    ///
    /// [`WalkError::TooManyVertices`] above 20,000.
    pub fn isogeny_graph(&self, depth: u32, progress: &dyn Fn(f64)) -> Result<Graph, WalkError> {
        let (mut graph, mut visited) = (Graph::default(), 0);
        let name = Shown::list(self.notation().elements(&self.equation().invariants().absolute()));
        let mut pending = VecDeque::from([(graph.vertex(name, false), self.equation().clone(), 0)]);
        while let Some((from, equation, distance)) =
            pending.pop_front().filter(|next| next.2 < depth)
        {
            for codomain in Kernel::all(&equation).iter().map(Kernel::codomain) {
                let known = graph.vertices.len();
                let to = graph.vertex(self.vertex_name(&codomain), codomain.equation().is_none());
                *graph.arrows.entry((from, to)).or_default() += 1;
                if let Some(equation) =
                    codomain.equation().filter(|_| to == known && distance + 1 < depth)
                {
                    pending.push_back((to, equation.clone(), distance + 1));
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

    /// The absolute invariants of a curve over this field, or the sum and product of two
    /// `j`-invariants.
    pub fn vertex_name(&self, codomain: &Codomain<Field>) -> Shown {
        let invariants = match codomain {
            Codomain::Jacobian(model) => model.equation().invariants().absolute().to_vec(),
            Codomain::Sextic(equation) => equation.invariants().absolute().to_vec(),
            Codomain::Product(product) => product.invariants().to_vec(),
        };
        Shown::list(self.notation().elements(&invariants))
    }
}
