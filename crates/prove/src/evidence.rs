//! What a unit keeps, so that its proofs can be rendered on demand.

#[derive(Debug)]
pub struct Evidence;

impl Evidence {
    pub fn explain(&self, _index: usize) -> Option<crate::Explanation> {
        None
    }
}
