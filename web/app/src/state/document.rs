//! The text in the editor, with all that a link or a draft keeps of it.

use std::rc::Rc;

use report::protocol::{Input, Lang, Rules};
use report::{Exercise, ExerciseGoal, Place};
use serde::{Deserialize, Serialize};

use super::console::Setting;
use super::lines::Lines;

/// The example that a first visit opens on, and the first lesson.
pub const WELCOME: &str = "two-pops";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    pub name: String,
    pub text: Rc<str>,
    /// That of the file that was opened, which a download gets back.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub byte_order_mark: Vec<u8>,
    pub lang: Lang,
    pub overflow: bool,
    /// Whether allocation may fail is part of the `setting`, as exploring heeds that too.
    pub check_input: bool,
    pub rules: Rules,
    /// The user's or the link's choice. [`Document::infers`] has the last word.
    pub no_infer: bool,
    pub setting: Setting,
    pub origin: Origin,
    pub assignment: Option<Assignment>,
}

/// Where the text came from, before any edit.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    #[default]
    Own,
    Example(String),
    Lesson(String),
    /// Of the lesson with this id.
    Solution(String),
    /// Somebody's attempt at the lesson with this id, which came by a link.
    Shared(String),
    Url(String),
}

/// An exercise, as a student has it in hand.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assignment {
    pub goal: ExerciseGoal,
    pub task: String,
    pub original: Rc<str>,
    pub original_locked: Lines,
    /// Where the locked lines are now that lines have been added and removed around them.
    pub locked: Lines,
    #[serde(default)]
    pub only_annotations: bool,
}

impl Assignment {
    pub fn new(goal: ExerciseGoal, task: String, original: Rc<str>, locked: Lines) -> Assignment {
        let original_locked = locked.clone();
        Assignment { goal, task, original, original_locked, locked, only_annotations: false }
    }

    /// The goal's name in links and messages.
    pub fn goal_name(&self) -> &'static str {
        match self.goal {
            ExerciseGoal::Proved => "proved",
            ExerciseGoal::SameResult { .. } => "same-result",
            ExerciseGoal::Independent => "independent",
        }
    }

    /// An attempt at one is an attempt at the other, though the wording or the options may differ.
    pub fn is_like(&self, other: &Assignment) -> bool {
        (&self.goal, &self.original, &self.original_locked)
            == (&other.goal, &other.original, &other.original_locked)
    }

    pub fn exercise(&self) -> Exercise {
        Exercise {
            goal: self.goal.clone(),
            original: self.original.to_string(),
            locked: self.original_locked.runs().to_vec(),
            only_annotations: self.only_annotations,
        }
    }
}

/// As a sentence with no full stop.
pub fn goal_in_words(goal: &ExerciseGoal) -> String {
    match goal {
        ExerciseGoal::Proved => "Make it proved".to_owned(),
        ExerciseGoal::SameResult { entry, args, .. } => {
            format!("Make `{entry}({})` give the same result in every order", args.join(", "))
        }
        ExerciseGoal::Independent => {
            "Make every line independent of the order, for all inputs".to_owned()
        }
    }
}

impl Document {
    pub fn input(&self) -> Input {
        let Document { lang, overflow, check_input, rules, .. } = *self;
        Input {
            code: self.text.to_string(),
            lang,
            overflow,
            rules,
            no_infer: !self.infers(),
            check_input,
            check_malloc: self.setting.check_malloc,
        }
    }

    /// In an exercise or a lesson, finding the annotations is the student's work.
    pub fn is_set_work(&self) -> bool {
        self.assignment.is_some() || self.lesson().is_some()
    }

    pub fn may_infer(&self) -> bool {
        self.is_c() && self.rules == Rules::All && !self.is_set_work()
    }

    pub fn infers(&self) -> bool {
        self.may_infer() && !self.no_infer
    }

    /// The engine would give the same answers about both.
    pub fn reads_like(&self, other: &Document) -> bool {
        (self.lang, self.overflow, self.rules) == (other.lang, other.overflow, other.rules)
            && self.check_input == other.check_input
            && self.setting.check_malloc == other.setting.check_malloc
            && self.infers() == other.infers()
            && self.text == other.text
            && self.assignment == other.assignment
    }

    /// Where the locked lines are is known only for the original. In any other text the editor finds them.
    pub fn with_text(&self, text: &str) -> Document {
        let assignment = self.assignment.clone().map(|assignment| {
            let is_original = *assignment.original == *text;
            let locked =
                if is_original { assignment.original_locked.clone() } else { Lines::default() };
            Assignment { locked, ..assignment }
        });
        Document { text: text.into(), assignment, origin: Origin::Own, ..self.clone() }
    }

    /// This exercise as it is set now, with the text and the input of an earlier attempt at it.
    pub fn with_attempt(&self, attempt: &Document) -> Document {
        let assignment = self.assignment.clone().map(|set| {
            let saved = attempt.assignment.as_ref().filter(|_| !set.original_locked.is_empty());
            Assignment { locked: saved.map(|it| it.locked.clone()).unwrap_or_default(), ..set }
        });
        let setting =
            Setting { check_malloc: self.setting.check_malloc, ..attempt.setting.clone() };
        Document { text: attempt.text.clone(), assignment, setting, ..self.clone() }
    }

    /// It cannot be opened again from anywhere else, so it is a draft even before any edit.
    pub fn is_only_here(&self) -> bool {
        self.origin == Origin::Own && self.assignment.is_none() && !self.text.is_empty()
    }

    pub fn lesson(&self) -> Option<&str> {
        match &self.origin {
            Origin::Lesson(id) | Origin::Solution(id) | Origin::Shared(id) => Some(id),
            _ => None,
        }
    }

    pub fn is_c(&self) -> bool {
        self.lang == Lang::C
    }

    /// Other texts hardly read input, so the controls for that start out of sight.
    pub fn may_read(&self) -> bool {
        ["scanf", "getc", "gets", "stdin"].iter().any(|word| self.text.contains(word))
    }

    pub fn may_allocate(&self) -> bool {
        ["alloc", "strdup", "strndup"].iter().any(|word| self.text.contains(word))
    }

    pub fn is_welcome(&self) -> bool {
        matches!(&self.origin, Origin::Example(id) if id == WELCOME)
    }

    /// The first line of a place, cut into what lies before, in and after it.
    pub fn excerpt(&self, place: &Place) -> Option<[&str; 3]> {
        if place.file.is_some() {
            return None;
        }
        let line = self.text.lines().nth(place.line.checked_sub(1)? as usize)?;
        let byte = |column: u32| {
            let found = line.char_indices().nth(column.saturating_sub(1) as usize);
            found.map_or(line.len(), |(at, _)| at)
        };
        let start = byte(place.column);
        let end = if place.end_line == place.line { byte(place.end_column) } else { line.len() };
        let end = end.max(start);
        Some([line[..start].trim_start(), &line[start..end], &line[end..]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_counts_characters_and_survives_any_place() {
        let document = Document::named("a.c", "int a;\n  größe = f(x);");
        let place = |line, column, end_column| Place {
            file: None,
            line,
            column,
            end_line: line,
            end_column,
        };
        assert_eq!(document.excerpt(&place(2, 11, 15)), Some(["größe = ", "f(x)", ";"]));
        assert_eq!(document.excerpt(&place(1, 90, 2)), Some(["int a;", "", ""]));
        assert_eq!(document.excerpt(&place(0, 0, 0)), None);
        assert_eq!(document.excerpt(&place(3, 1, 2)), None);
    }
}
