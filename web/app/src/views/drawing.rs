//! Boxes and lines in SVG. Each drawing comes with a list that says the same in words.

use report::Place;
use yew::prelude::*;

use super::Ui;
use crate::state::diagram::{BOX_HEIGHT, Curve, Frame, Layout};
use crate::state::{Action, Pane};

const LONGEST_LABEL: usize = 30;

/// A text as it fits in a box.
pub fn label(text: &str) -> String {
    let mut letters = text.chars().filter(|&letter| letter != '`');
    let label: String = letters.by_ref().take(LONGEST_LABEL).collect();
    if letters.next().is_some() { label + "…" } else { label }
}

pub fn canvas(layout: &Layout, description: &'static str, content: Html) -> Html {
    let Layout { width, height, .. } = layout;
    html! {
        <div class="drawing" tabindex="0" role="img" aria-label={description}>
            <svg viewBox={format!("0 0 {width} {height}")} aria-hidden="true"
                width={format!("{}em", width / 10.0)} height={format!("{}em", height / 10.0)}>
                <marker id="arrowhead" viewBox="0 0 8 8" refX="8" refY="4" markerUnits="userSpaceOnUse"
                    markerWidth="6" markerHeight="6" orient="auto">
                    <path d="M0 0L8 4L0 8z" />
                </marker>
                { content }
            </svg>
        </div>
    }
}

/// A box. With a place, it lights that place and leads to it.
pub fn node(ui: &Ui, frame: Frame, label: &str, class: Classes, place: Option<&Place>) -> Html {
    html! {
        <g class={classes!("node", class)}
            onmouseenter={place.map(|place| ui.on(Action::Light(vec![place.clone()])))}
            onmouseleave={ui.on(Action::Light(Vec::new()))}
            onclick={place.map(|place| ui.on(Action::GoTo(Pane::Source, place.clone())))}>
            <rect x={frame.x.to_string()} y={frame.y.to_string()} rx="5"
                width={frame.width.to_string()} height={BOX_HEIGHT.to_string()} />
            <text x={frame.middle().to_string()} y={(frame.y + BOX_HEIGHT / 2.0).to_string()}>{ label }</text>
        </g>
    }
}

/// The arrow from a test to one of its sides.
pub fn branch(curve: Curve, holds: bool) -> Html {
    let (x, y) = curve.middle();
    html! {
        <g class="line branch">
            <path d={curve.path()} />
            <text x={x.to_string()} y={(y - 1.0).to_string()}>{ format!("if {holds}") }</text>
        </g>
    }
}

/// A line, with the number that it has in the list.
pub fn line(curve: Curve, class: &'static str, number: Option<usize>) -> Html {
    let (x, y) = curve.middle();
    html! {
        <g class={classes!("line", class)}>
            <path d={curve.path()} />
            if let Some(number) = number {
                <circle cx={x.to_string()} cy={y.to_string()} r="7" />
                <text x={x.to_string()} y={y.to_string()}>{ number }</text>
            }
        </g>
    }
}
