//! What is worked out once, from the syntax of the whole program.

mod chain;
mod classes;
mod conduct;
mod footprint;
mod functions;
mod inlining;
mod maps;
mod walk;

use abs::program::{Contract, FieldId, Method, Program};
use source::Diagnostic;

pub use classes::Classes;
pub use conduct::{Conduct, Conducts};
pub use footprint::{Footprint, Footprints};
pub use functions::Functions;
pub use inlining::warn_of_unchecked;
pub use maps::{Absent, Maps, erased, is_generic};
pub use walk::own_exprs;

use crate::options::Rules;

pub struct Analysis<'p> {
    pub program: &'p Program,
    pub rules: Rules,
    /// Present if the model is one chain, and is to be proved as one.
    pub chain: Option<Footprints>,
    /// Whatever the rules, the only callers are those in the file.
    pub is_closed: bool,
    pub classes: Classes,
    pub functions: Functions,
    pub maps: Maps<'p>,
}

impl<'p> Analysis<'p> {
    pub fn of(program: &'p Program, rules: Rules) -> Result<Analysis<'p>, Diagnostic> {
        let shape = program.first_chain.map(|tag| chain::check(program, tag));
        let is_closed = matches!(shape, Some(Ok(_)));
        let chain = match shape {
            Some(calls) if rules == Rules::Chain => Some(Footprints::of(program, calls?)),
            _ => None,
        };
        Ok(Analysis {
            program,
            rules,
            chain,
            is_closed,
            classes: Classes::of(program),
            functions: Functions::of(program),
            maps: Maps::of(program),
        })
    }

    /// Where a state keeps a field. In a chain those of `Global` come first, then `global`.
    pub fn slot(&self, field: FieldId) -> usize {
        match self.program.global.filter(|_| self.chain.is_some()) {
            Some(global) if self.program[field].class != global => {
                self.program[global].fields.len()
            }
            _ => position(self.program, field),
        }
    }
}

fn position(program: &Program, field: FieldId) -> usize {
    program[program[field].class].fields.partition_point(|&other| other < field)
}

/// All that bind a method: those of its interfaces, then its own.
pub fn contracts<'p>(
    program: &'p Program,
    method: &'p Method,
) -> impl Iterator<Item = &'p Contract> + Clone {
    method.implements.iter().map(|&id| &program[id].contract).chain([&method.contract])
}

/// The strongly connected components of a graph, each after all that it leads to.
fn components(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut graph = petgraph::graph::DiGraph::<(), ()>::new();
    let nodes: Vec<_> = (0..nodes).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(edges.map(|(from, to)| (nodes[from], nodes[to])));
    // Unlike Tarjan's, this implementation does not recurse.
    let found = petgraph::algo::kosaraju_scc(&graph).into_iter();
    found.map(|members| members.into_iter().map(|node| node.index()).collect()).collect()
}
