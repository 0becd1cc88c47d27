//! The runs that show a dependence, side by side from where they part.

use report::{OrderRun, OrderStart, OrderedExpression, Step};
use yew::prelude::*;

use crate::state::Action;
use crate::state::summary::{capitalised, count};
use crate::views::parts::{self, Pointer, chips, prose};
use crate::views::{Ui, icons, trouble};

const FEW_STEPS: usize = 12;

pub fn view(ui: &Ui, expression: &OrderedExpression) -> Html {
    if expression.runs.is_empty() {
        return Html::default();
    }
    let name = format!("runs {:?}", expression.place);
    html! {
        <>
            { for expression.start.as_ref().map(start) }
            <div class="card two-runs">{ for expression.runs.iter().map(|it| run(ui, &name, it)) }</div>
        </>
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

/// Both runs have one `name`, so that they show more steps together.
fn run(ui: &Ui, name: &str, run: &OrderRun) -> Html {
    let item = |step: &Step| {
        let pointer = Pointer::to(&step.place).class(classes!("row", trouble::depth_class(step)));
        let pointer = pointer.doing(Action::Light(vec![step.place.clone()]));
        html! {
            <>
                if step.skipped > 0 { <li class="more where">{ format!("… {}", count(step.skipped, "step")) }</li> }
                <li>{ pointer.around(ui, html! { <span class="grow">{ prose(&step.text) }</span> }) }</li>
            </>
        }
    };
    let label = format!("Step through: {}", run.order.replace('`', ""));
    html! {
        <div>
            <h4>{ prose(&capitalised(&run.order)) }{ " " }<strong>{ prose(&capitalised(&run.outcome)) }</strong></h4>
            <ol>{ parts::first_of(ui, name, FEW_STEPS, run.steps.iter().map(item)) }</ol>
            <p class="actions">
                if run.difference != run.outcome { <span class="difference">{ prose(&capitalised(&run.difference)) }</span> }
                <button class="link" aria-label={label} onclick={ui.on(Action::StepThrough(run.run.clone(), run.parts_at))}>
                    { "Step through" }{ icons::NEXT.draw() }
                </button>
            </p>
        </div>
    }
}
