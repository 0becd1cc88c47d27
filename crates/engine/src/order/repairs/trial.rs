//! No repair is offered before its text has been compiled, and found to be rid of the conflict.

use std::collections::BTreeMap;

use c::{Event, Full, FunctionId, Program};
use repair::{Code, Edit, Order, Refusal, Repairs, Wanted};

use crate::Document;
use crate::order::conflicts::Analysis;

/// The pairs of a larger expression are not listed.
const MOST_EVENTS: usize = 1_000;

/// Once so many tokens have been compiled again, only a whole batch is still tried.
const MOST_TOKENS: usize = 1_000_000;

/// The number of an expression, and the order that it is to have.
pub type Request<'a> = (usize, Order<'a>);

struct Subject<'a, 'p> {
    full: &'a Full<'p>,
    /// None if they are too many.
    conflicts: Option<Vec<(Event<'p>, Event<'p>)>>,
    /// Set once the fewest temporaries have not been enough.
    moves_all_calls: bool,
}

pub struct Trial<'a, 'p> {
    document: &'a Document,
    program: &'p Program,
    repairs: Repairs<'a>,
    subjects: Vec<Subject<'a, 'p>>,
    /// For the function of each subject, how many of its expressions have a conflict.
    counts: BTreeMap<FunctionId, usize>,
    compiled_tokens: usize,
}

fn count_conflicting<'p>(program: &'p Program, analysis: &Analysis<'p>, id: FunctionId) -> usize {
    let has_conflict = |full: &Full<'p>| !analysis.examine(full, false).clashes.is_empty();
    program.full_expressions(id).filter(has_conflict).count()
}

impl<'a, 'p: 'a> Trial<'a, 'p> {
    pub fn new(
        document: &'a Document,
        program: &'p Program,
        fulls: impl Iterator<Item = &'a Full<'p>>,
    ) -> Trial<'a, 'p> {
        let analysis = Analysis::new(program);
        let (mut subjects, mut counts) = (Vec::new(), BTreeMap::new());
        for full in fulls {
            let id = full.id.function;
            counts.entry(id).or_insert_with(|| count_conflicting(program, &analysis, id));
            let events = full.walk().filter(|it| it.acts() || it.place().is_some()).count();
            let clashes = (events <= MOST_EVENTS).then(|| analysis.examine(full, true).clashes);
            let conflicts = clashes.map(|all| all.iter().map(|it| (it.first, it.second)).collect());
            subjects.push(Subject { full, conflicts, moves_all_calls: false });
        }
        let code =
            Code { program, written: &document.compilation.written, sources: &document.sources };
        Trial {
            document,
            program,
            repairs: Repairs::new(code),
            subjects,
            counts,
            compiled_tokens: 0,
        }
    }

    fn planned(&self, requests: &[Request]) -> (Vec<Edit>, Vec<Option<Refusal>>) {
        let wanted = requests.iter().map(|&(at, order)| {
            let Subject { full, ref conflicts, moves_all_calls } = self.subjects[at];
            Wanted {
                full,
                conflicts: conflicts.as_deref().unwrap_or_default(),
                order,
                moves_all_calls,
            }
        });
        self.repairs.of(&Vec::from_iter(wanted))
    }

    /// Those that grant all the requests at once.
    pub fn edits(&self, requests: &[Request]) -> Vec<Edit> {
        self.planned(requests).0
    }

    /// For each request, why it cannot be granted.
    pub fn refusals(&mut self, requests: &[Request]) -> Vec<Option<Refusal>> {
        // A header that several files include gives several functions one text.
        let mut texts = BTreeMap::new();
        let first_alike = Vec::from_iter(requests.iter().enumerate().map(|(number, &(at, _))| {
            let full = self.subjects[at].full;
            *texts
                .entry((self.program[full.id.function].span, full.span, full.id.index))
                .or_insert(number)
        }));
        let mut batch = Vec::from_iter((0..requests.len()).filter(|&it| first_alike[it] == it));
        let planned = self.planned(&Vec::from_iter(batch.iter().map(|&it| requests[it]))).1;
        let mut refusals = vec![None; requests.len()];
        for (&number, refusal) in batch.iter().zip(planned) {
            refusals[number] = match self.subjects[requests[number].0].conflicts {
                Some(_) => refusal,
                None => Some(format!("it has more than {MOST_EVENTS} accesses and calls")),
            };
        }
        batch.retain(|&number| refusals[number].is_none());
        self.bisect(requests, batch, &mut refusals);
        first_alike.into_iter().map(|first| refusals[first].clone()).collect()
    }

    fn bisect(
        &mut self,
        requests: &[Request],
        batch: Vec<usize>,
        refusals: &mut [Option<Refusal>],
    ) {
        if batch.is_empty() {
            return;
        }
        let (mut suspects, why) = self.suspects(requests, &batch);
        if let ([only], [_]) = (&batch[..], &suspects[..])
            && !std::mem::replace(&mut self.subjects[requests[*only].0].moves_all_calls, true)
        {
            refusals[*only] = self.planned(&[requests[*only]]).1.pop().flatten();
            suspects.retain(|&number| refusals[number].is_none());
            return self.bisect(requests, suspects, refusals);
        } else if batch.len() == 1 || self.compiled_tokens > MOST_TOKENS {
            let why =
                if batch.len() == 1 { why } else { "checking its repair would take too long" };
            suspects.into_iter().for_each(|number| refusals[number] = Some(why.into()));
            return;
        }
        let later = suspects.split_off(suspects.len() / 2);
        self.bisect(requests, suspects, refusals);
        self.bisect(requests, later, refusals);
    }

    /// Those of a batch that may be at fault, and what the fault is.
    fn suspects(&mut self, requests: &[Request], batch: &[usize]) -> (Vec<usize>, &'static str) {
        self.compiled_tokens += self.document.compilation.written.tokens.len();
        let edits = self.edits(&Vec::from_iter(batch.iter().map(|&number| requests[number])));
        let after = self.document.edited(&edits).c;
        let Some(mut after) = after.filter(|it| it.functions.len() == self.program.functions.len())
        else {
            return (batch.to_vec(), "with temporaries it would not compile");
        };
        // The entry has been given a contract, which makes it a unit.
        for id in self.program.function_ids().filter(|&id| self.program[id].contract.is_some()) {
            after[id].contract.get_or_insert_default();
        }
        let analysis = Analysis::new(&after);
        let mut by_function: BTreeMap<FunctionId, Vec<usize>> = BTreeMap::new();
        for &number in batch {
            let function = self.subjects[requests[number].0].full.id.function;
            by_function.entry(function).or_default().push(number);
        }
        by_function.retain(|id, repaired| {
            count_conflicting(&after, &analysis, *id) + repaired.len() > self.counts[id]
        });
        (
            by_function.into_values().flatten().collect(),
            "with temporaries it would still have a conflict",
        )
    }
}
