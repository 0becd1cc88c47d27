//! The form that says what to explore: the function, its arguments and its input.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::{Ui, icons, parts};
use crate::state::console::{Adjustment, Setting};
use crate::state::exploring::takes_words;
use crate::state::{Action, Call};

/// The section that holds the input.
const INPUT: &str = "input";

pub fn form(ui: &Ui, call: &Call) -> Html {
    let state = ui.state;
    let functions = state.outline().map_or(&[][..], |shown| &shown.value.functions);
    let names: Vec<_> = functions.iter().map(|function| function.name.clone()).collect();
    let chosen = names.iter().position(|name| *name == call.function.name).unwrap_or(0);
    let choose = ui.reading({
        let names = names.clone();
        move |index: usize| names.get(index).cloned().map(Action::SetEntry)
    });
    let setting = &state.document.setting;

    let shows_input = state.is_open(INPUT, state.document.may_read() || !setting.stdin.is_empty());
    // An exercise is judged with the options that it was set with.
    let is_fixed = state.document.assignment.is_some();
    html! {
        <div class="call">
            <div class="call-form">
                <span>{ "Run every order of" }</span>
                { parts::choice("Function", names, chosen, choose) }
                if takes_words(call.function) { { words(ui) } } else { { numbers(ui, call) } }
                <button class="quiet disclosure" aria-expanded={shows_input.to_string()}
                    onclick={ui.on(Action::SetSection(INPUT.to_owned(), !shows_input))}>
                    { "Input" }{ icons::DOWN.draw() }
                </button>
                if !is_fixed && (setting.check_malloc || state.document.may_allocate()) {
                    { parts::switch(ui, "Allocation may fail", setting.check_malloc, Action::SetCheckMalloc) }
                }
            </div>
            if shows_input { { input(ui, setting) } }
        </div>
    }
}

/// A field that grows with its text.
fn field(label: Html, value: String, least: usize, oninput: Callback<InputEvent>) -> Html {
    let size = (value.chars().count() + 1).clamp(least, 40).to_string();
    html! {
        <label>
            { label }
            <input type="text" {size} spellcheck="false" autocomplete="off" autocapitalize="off" {value} {oninput} />
        </label>
    }
}

fn numbers(ui: &Ui, call: &Call) -> Html {
    let argument = |(index, name): (usize, &String)| {
        let args = call.args.clone();
        let oninput = ui.reading(move |event: InputEvent| {
            let mut args = args.clone();
            args[index] = parts::typed(&event);
            Some(Action::SetArgs(args))
        });
        field(html! { <code>{ name }</code> }, call.args[index].clone(), 4, oninput)
    };
    call.function.parameters.iter().enumerate().map(argument).collect()
}

fn words(ui: &Ui) -> Html {
    let oninput =
        ui.reading(|event: InputEvent| Some(Action::SetCommandLine(parts::typed(&event))));
    field(html! { <span>{ "Arguments" }</span> }, ui.state.command_line(), 14, oninput)
}

fn input(ui: &Ui, setting: &Setting) -> Html {
    let oninput = ui.reading(|event: InputEvent| {
        let text = event.target_dyn_into::<HtmlTextAreaElement>()?.value();
        Some(Action::Adjust(Adjustment::Stdin(text)))
    });
    let eof = |eof| Action::Adjust(Adjustment::Eof(eof));
    html! {
        <div class="stdin">
            <label for="stdin">{ "Standard input" }</label>
            { parts::switch(ui, "Nothing follows (EOF)", setting.eof, eof) }
            <textarea id="stdin" rows="3" wrap="off" spellcheck="false" autocomplete="off" autocapitalize="off"
                placeholder="What the program reads" value={setting.stdin.clone()} {oninput} />
        </div>
    }
}
