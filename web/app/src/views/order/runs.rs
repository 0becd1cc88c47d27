//! The runs that show a dependence, side by side from where they part.

use report::{OrderRun, OrderStart, OrderedExpression, Place, Step};
use yew::prelude::*;

use crate::state::Action;
use crate::state::ordering::overlap;
use crate::state::summary::{capitalised, count};
use crate::views::parts::{self, Pointer, chips, prose};
use crate::views::{Ui, icons, trouble};

const FEW_STEPS: usize = 16;
/// The characters of an expression that fit beside a step.
const LONGEST_QUOTED: u32 = 40;

pub fn view(ui: &Ui, expression: &OrderedExpression) -> Html {
    let title = match expression.runs.len() {
        0 => return Html::default(),
        1 => "A run that shows it",
        _ => "Two runs, from where they part",
    };
    html! {
        <div class="stack runs">
            <h4>{ title }</h4>
            { for expression.start.as_ref().map(start) }
            <div class="card two-runs">{ for expression.runs.iter().map(|it| run(ui, expression, it)) }</div>
        </div>
    }
}

fn start(OrderStart { unit, inputs, stdin }: &OrderStart) -> Html {
    html! {
        <dl class="facts">
            if unit != "main" || !inputs.is_empty() {
                <dt>{ "Starting from" }</dt>
                <dd><code>{ unit }</code>if !inputs.is_empty() { { " with " }{ chips(&parts::bindings_of(inputs)) } }</dd>
            }
            if !stdin.is_empty() {
                <dt>{ "Standard input" }</dt><dd><pre class="output" tabindex="0">{ stdin }</pre></dd>
            }
        </dl>
    }
}

fn run(ui: &Ui, expression: &OrderedExpression, run: &OrderRun) -> Html {
    let others = || expression.runs.iter().filter(|other| !std::ptr::eq(*other, run));
    let item = |step: &Step| {
        let reads_alike = |other: &Step| other.text == step.text;
        let differs = others().any(|other| !other.steps.iter().any(reads_alike));
        let has_twin = run.steps.iter().any(|it| reads_alike(it) && it.place != step.place);
        let class = classes!("row", trouble::depth_class(step), differs.then_some("differs"));
        let pointer = Pointer::to(&step.place).doing(Action::Light(vec![step.place.clone()]));
        let content = html! {
            <>
                <span class="grow">{ prose(&step.text) }</span>
                if has_twin { { " " }{ for which(ui, &expression.place, &step.place) } }
            </>
        };
        html! {
            <>
                if step.skipped > 0 { <li class="more where">{ format!("… {}", count(step.skipped, "step")) }</li> }
                <li>{ pointer.class(class).around(ui, content) }</li>
            </>
        }
    };
    // Both runs have one name, so that they show more steps together.
    let name = format!("runs {:?}", expression.place);
    let label = format!("Step through: {}", run.order.replace('`', ""));
    html! {
        <div>
            <h4>{ prose(&capitalised(&run.order)) }{ " " }<strong>{ prose(&capitalised(&run.outcome)) }</strong></h4>
            <ol>{ parts::first_of(ui, &name, FEW_STEPS, run.steps.iter().map(item)) }</ol>
            <p class="actions">
                if run.difference != run.outcome { <span class="difference">{ prose(&capitalised(&run.difference)) }</span> }
                <button class="link" aria-label={label} onclick={ui.on(Action::StepThrough(run.run.clone(), run.parts_at))}>
                    { "Step through" }{ icons::NEXT.draw() }
                </button>
            </p>
        </div>
    }
}

/// Tells apart two parts of an expression that read alike.
fn which(ui: &Ui, whole: &Place, part: &Place) -> Option<Html> {
    if !overlap(whole, part) {
        return None;
    }
    let is_short =
        whole.line == whole.end_line && whole.end_column <= whole.column + LONGEST_QUOTED;
    if !is_short {
        let place = format!("{}, column {}", parts::line_of(part), part.column);
        return Some(html! { <span class="where">{ place }</span> });
    }
    let between = |column, end_column| {
        let [_, within, _] =
            ui.state.document.excerpt(&Place { column, end_column, ..whole.clone() })?;
        Some(within)
    };
    let before = between(whole.column, part.column)?;
    let within = between(part.column, part.end_column)?;
    let after = between(part.end_column, whole.end_column)?;
    Some(html! { <code class="which">{ before }<mark>{ within }</mark>{ after }</code> })
}
