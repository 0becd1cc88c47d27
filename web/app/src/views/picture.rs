//! Memory as boxes and arrows, in SVG. It fits its width, and keeps what changed in view.

use gloo::utils::window;
use report::{AreaKind, Change, Picture, Shape};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::state::memory::{Cell, Drawing, Label, Link, Placed, Point, Rect, words};

/// A drawing that is a little too wide shrinks to fit. A wider one scrolls.
const LEAST_ZOOM: f64 = 0.82;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub picture: Picture,
}

/// The pixels in a unit of the drawing.
fn scale(element: &Element) -> Option<f64> {
    let size = window().get_computed_style(element).ok()??.get_property_value("font-size").ok()?;
    Some(size.strip_suffix("px")?.parse::<f64>().ok()? / 10.0)
}

/// Scrolls only the picture, and no further than it must.
fn reveal(element: &Element, rect: Rect) -> Option<()> {
    let (scale, rect) = (scale(element)?, rect.grown(14.0));
    let nearest = |now: i32, seen: i32, from: f64, to: f64| {
        now.max((to * scale) as i32 - seen).min((from * scale) as i32)
    };
    let (width, height) = (element.client_width(), element.client_height());
    element.set_scroll_left(nearest(element.scroll_left(), width, rect.x, rect.right()));
    element.set_scroll_top(nearest(element.scroll_top(), height, rect.y, rect.bottom()));
    Some(())
}

#[component]
pub fn MemoryPicture(Props { picture }: &Props) -> Html {
    let (node, room) = (use_node_ref(), use_state_eq(|| 420.0));
    use_effect_with((node.clone(), room.setter()), |(node, room)| {
        let (element, room) = (node.cast::<Element>(), room.clone());
        let measured = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            // The outer width, less a scroll bar, does not depend on what is drawn.
            let width =
                |it: &Element| Some((it.get_bounding_client_rect().width() - 14.0) / scale(it)?);
            measured.as_ref().and_then(width).into_iter().for_each(|width| room.set(width.floor()));
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok();
        observer.iter().zip(&element).for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(measure);
        }
    });
    let drawing = Drawing::of(picture, *room);
    let zoom =
        Some(*room / drawing.width).filter(|it| (LEAST_ZOOM..1.0).contains(it)).unwrap_or(1.0);
    let zoomed = |it: Rect| Rect::new(it.x * zoom, it.y * zoom, it.width * zoom, it.height * zoom);
    use_effect_with((node.clone(), drawing.centre().map(zoomed)), |(node, centre)| {
        node.cast::<Element>().zip(*centre).and_then(|(element, rect)| reveal(&element, rect));
    });
    let Drawing { width, height, areas, links, headings } = &drawing;
    let running = areas.iter().rposition(|placed| placed.area.kind == AreaKind::Call);
    let heading = |&(at, words): &(Point, &str)| text(at, "heading", words);
    html! {
        <div ref={node} class="picture" tabindex="0" role="img" aria-label="Memory as boxes and arrows. The same follows as text.">
            <svg viewBox={format!("0 0 {width} {height}")} aria-hidden="true"
                width={format!("{}em", width * zoom / 10.0)} height={format!("{}em", height * zoom / 10.0)}>
                { for ["tip", "tip-changed", "tip-dangling"].map(tip) }
                { for headings.iter().map(heading) }
                <g>{ for areas.iter().enumerate().map(|(index, it)| area(it, Some(index) == running)) }</g>
                <g>{ for links.iter().map(arrow) }</g>
            </svg>
        </div>
    }
}

fn tip(id: &'static str) -> Html {
    html! {
        <marker {id} viewBox="0 0 8 8" refX="7.5" refY="4" markerUnits="userSpaceOnUse"
            markerWidth="6" markerHeight="6" orient="auto">
            <path d="M0 0.5L8 4L0 7.5z" />
        </marker>
    }
}

fn lit(change: Change) -> Option<&'static str> {
    match change {
        Change::None => None,
        Change::Line => Some("recent"),
        Change::Step => Some("changed"),
    }
}

fn rectangle(rect: Rect, class: &'static str, radius: &'static str) -> Html {
    let [x, y, width, height] =
        [rect.x, rect.y, rect.width, rect.height].map(|it| format!("{it:.1}"));
    html! { <rect {class} {x} {y} {width} {height} rx={radius} /> }
}

fn text(at: Point, class: &'static str, words: &str) -> Html {
    html! { <text {class} x={format!("{:.1}", at.x)} y={format!("{:.1}", at.y)}>{ words }</text> }
}

fn area(Placed { area, tile }: &Placed, is_running: bool) -> Html {
    let kind = match area.kind {
        AreaKind::Globals => "globals",
        AreaKind::Call => "call",
        AreaKind::Calls => "calls",
        AreaKind::Heap => "block heap",
        AreaKind::Lost => "block lost",
        AreaKind::Freed => "block freed",
        AreaKind::Other => "block given",
    };
    let label = |Label { rect, text: words, kind }: &Label| match *kind {
        "title" | "caption" => text(Point { x: rect.x, ..rect.middle() }, kind, words),
        "name" => text(Point { x: rect.right(), ..rect.middle() }, kind, words),
        _ => text(rect.middle(), kind, words),
    };
    html! {
        <g class={classes!("area", kind, is_running.then_some("running"), lit(area.change))}>
            if !area.note.is_empty() { <title>{ &area.note }</title> }
            { rectangle(tile.frame, "frame", if area.kind.is_block() { "2" } else { "5" }) }
            { for tile.outlines.iter().map(|&rect| rectangle(rect, "outline", "3")) }
            { for tile.cells.iter().map(cell) }
            { for tile.labels.iter().map(label) }
        </g>
    }
}

fn cell(&Cell { rect, item, is_letter }: &Cell) -> Html {
    let (words, middle) = (words::in_cell(&item.shape), rect.middle());
    let kind = match &item.shape {
        Shape::Unset => "unset",
        Shape::Null => "null",
        Shape::Pointer(arrow) if arrow.dangling => "pointer dangling",
        Shape::Pointer(_) => "pointer",
        Shape::Gap(_) => "left-out",
        Shape::End => "end",
        Shape::Gone => "gone",
        _ if is_letter && words.starts_with('\\') => "letter escape",
        _ if is_letter => "letter",
        _ => "number",
    };
    html! {
        <g class={classes!("cell", kind, lit(item.change))}>
            { rectangle(rect, "", "0") }
            if let (Shape::Pointer(arrow), true) = (&item.shape, words.is_empty()) {
                <title>{ &arrow.text }</title>
                <circle cx={format!("{:.1}", middle.x)} cy={format!("{:.1}", middle.y)} r="2.3" />
            } else {
                { text(middle, "", &words) }
            }
        </g>
    }
}

fn arrow(link: &Link) -> Html {
    let class = classes!("arrow", link.dangling.then_some("dangling"), lit(link.change));
    html! { <path {class} d={link.path.clone()} /> }
}
