//! What there is to say of a fault beside its kind: the block that it concerns, or the library's words.

use c::{Check, Undefined};
use report::{Place, Related};

use super::describe::Narrator;
use crate::machine::Detail;
use crate::memory::{Memory, Origin};
use crate::violation::Violation;

#[derive(Default)]
pub struct Explanation {
    /// It takes the place of the kind's own message.
    pub text: Option<String>,
    pub related: Vec<Related>,
}

impl Narrator<'_> {
    /// For the fault that the machine met last, in this memory.
    pub fn explain(&self, memory: &Memory, violation: &Violation) -> Explanation {
        let Check::Undefined(kind) = violation.check else { return Explanation::default() };
        let origin = match &*self.stage.machine.detail.borrow() {
            Detail::Told(text) => {
                return Explanation { text: Some(text.to_string()), related: Vec::new() };
            }
            Detail::Block(id) => {
                memory.block(*id).map(|block| (block.origin.clone(), block.contents.size()))
            }
            Detail::Nothing => None,
        };
        let Some((Origin::Heap { made, freed }, size)) = origin else {
            return Explanation::default();
        };
        // The run started with it.
        if made == source::Span::default() {
            return Explanation::default();
        }
        let (made, freed) = (self.place(made), freed.map(|span| self.place(span)));
        let line = |place: &Place| match &place.file {
            Some(file) => format!("line {} of {file}", place.line),
            None => format!("line {}", place.line),
        };
        let bytes = if size == 1 { "1 byte".to_owned() } else { format!("{size} bytes") };
        let what = if kind == Undefined::Uninitialised {
            "memory is read that has never been written"
        } else {
            kind.message()
        };
        let death =
            freed.as_ref().map(|it| format!(", and freed on {}", line(it))).unwrap_or_default();
        let text = format!("{what}: the block of {bytes} was allocated on {}{death}", line(&made));
        let related =
            [(Some(made), "the block was allocated here"), (freed, "the block was freed here")];
        let related = related
            .into_iter()
            .filter_map(|(place, text)| Some(Related { place: place?, text: text.to_owned() }));
        Explanation { text: Some(text), related: related.collect() }
    }
}
