//! What the user is looking at. A link restores all of it.

use link::Link;
use report::Run;

use super::arguments;

/// A line and a column, both from 1.
pub type Position = (u32, u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Results,
    Explore,
    Steps,
    Order,
    Model,
}

impl View {
    pub const ALL: [View; 5] =
        [View::Results, View::Explore, View::Steps, View::Order, View::Model];

    /// Its name in a link.
    pub fn name(self) -> &'static str {
        match self {
            View::Results => "results",
            View::Explore => "explore",
            View::Steps => "steps",
            View::Order => "order",
            View::Model => "model",
        }
    }

    pub fn named(name: &str) -> Option<View> {
        View::ALL.into_iter().find(|view| view.name() == name)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Focus {
    pub view: View,
    /// The function to explore, if the user chose one.
    pub entry: Option<String>,
    pub args: Vec<String>,
    /// The two endings of the exploration that stand side by side, if the user chose them.
    pub compared: Option<(usize, usize)>,
    pub run: Option<Run>,
    pub step: usize,
    /// The unit and the obligation whose proof is open.
    pub proof: Option<(usize, usize)>,
    pub cursor: Option<Position>,
}

fn pair(link: &Link, name: &str) -> Option<(u32, u32)> {
    let (first, second) = link.get(name)?.split_once(',')?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

/// A link counts from 1, as people do.
fn indices(link: &Link, name: &str) -> Option<(usize, usize)> {
    let (first, second) = pair(link, name)?;
    Some((first.checked_sub(1)? as usize, second.checked_sub(1)? as usize))
}

impl Focus {
    /// Fails only if the run is damaged: any other value that makes no sense is left at its default.
    pub fn read(link: &Link) -> Result<Focus, link::LinkError> {
        let run = link.get("run").map(|packed| {
            serde_json::from_str(&link::unpack(packed)?).map_err(|_| link::LinkError::Damaged)
        });
        let step = link.get("step").and_then(|step| step.parse::<usize>().ok());
        Ok(Focus {
            view: link.get("view").and_then(View::named).unwrap_or_default(),
            entry: link.get("entry").map(str::to_owned),
            args: arguments::read(link),
            compared: indices(link, "compare"),
            run: run.transpose()?,
            step: step.unwrap_or(1).saturating_sub(1),
            proof: indices(link, "proof"),
            cursor: pair(link, "at"),
        })
    }

    /// The parameters that restore what the open view shows.
    pub fn parameters(&self) -> Vec<(&'static str, String)> {
        let from_one = |(first, second): (usize, usize)| format!("{},{}", first + 1, second + 1);
        let view = self.view;
        let run = self.run.as_ref().filter(|_| view == View::Steps);
        let cursor = self.cursor.filter(|_| matches!(view, View::Order | View::Model));
        let (args_name, args) = arguments::parameter(&self.args).unzip();
        let parameters = [
            ("view", (view != View::Results).then(|| view.name().to_owned())),
            ("entry", self.entry.clone()),
            (args_name.unwrap_or_default(), args),
            ("compare", self.compared.filter(|_| view == View::Explore).map(from_one)),
            ("proof", self.proof.filter(|_| view == View::Results).map(from_one)),
            ("at", cursor.map(|(line, column)| format!("{line},{column}"))),
            ("run", run.and_then(|run| serde_json::to_string(run).ok()).map(|j| link::pack(&j))),
            ("step", run.map(|_| self.step.saturating_add(1).to_string())),
        ];
        parameters.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
    }

    /// Drops what points into answers about a text that has changed.
    pub fn forget_answers(&mut self) {
        (self.compared, self.run, self.step, self.proof) = (None, None, 0, None);
    }
}
