//! A merge sort that stops at each comparison.

#[derive(Clone, Debug, Default)]
pub struct Merges {
    pub order: Vec<u32>,
    tasks: Vec<Task>,
    /// What remains of the two runs that are being merged, as places in `order`.
    left: std::ops::Range<usize>,
    right: std::ops::Range<usize>,
    merged: Vec<u32>,
}

/// Each has a start and an end.
#[derive(Clone, Copy, Debug)]
enum Task {
    Split(usize, usize),
    Merge(usize, usize),
}

impl Merges {
    pub fn new(count: usize) -> Merges {
        let (order, tasks) = ((0..count as u32).collect(), vec![Task::Split(0, count)]);
        Merges { order, tasks, ..Merges::default() }
    }

    /// Takes the result of comparing the last pair.
    pub fn take_lesser(&mut self, left_is_greater: bool) {
        let run = if left_is_greater { &mut self.right } else { &mut self.left };
        self.merged.extend(run.next().map(|place| self.order[place]));
    }

    /// The indices to compare next. None when all is sorted.
    pub fn next_pair(&mut self) -> Option<(u32, u32)> {
        if !self.merged.is_empty() && (self.left.is_empty() || self.right.is_empty()) {
            self.merged.extend(&self.order[std::mem::take(&mut self.left)]);
            let end = std::mem::take(&mut self.right).start;
            self.order[end - self.merged.len()..end].copy_from_slice(&self.merged);
            self.merged.clear();
        }
        while self.left.is_empty() {
            match self.tasks.pop()? {
                Task::Split(start, end) if end - start < 2 => {}
                Task::Split(start, end) => {
                    let middle = start.midpoint(end);
                    let (left, right) = (Task::Split(start, middle), Task::Split(middle, end));
                    self.tasks.extend([Task::Merge(start, end), right, left]);
                }
                Task::Merge(start, end) => {
                    (self.left, self.right) =
                        (start..start.midpoint(end), start.midpoint(end)..end);
                }
            }
        }
        Some((self.order[self.left.start], self.order[self.right.start]))
    }
}
