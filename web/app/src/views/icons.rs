//! Line icons on a grid of 24 by 24.

use yew::prelude::*;

pub struct Icon(&'static str);

pub const LOGO: Icon =
    Icon("M3 7h2c6 0 5 10 11 10h4M3 17h2c6 0 5-10 11-10h4M17.5 4l3 3-3 3M17.5 14l3 3-3 3");
pub const CLOSE: Icon = Icon("M6 6l12 12M18 6L6 18");
pub const DOWN: Icon = Icon("M7 10l5 5 5-5");
pub const PREVIOUS: Icon = Icon("M14 6l-6 6 6 6");
pub const NEXT: Icon = Icon("M10 6l6 6-6 6");
pub const FIRST: Icon = Icon("M7 6v12M17 6l-6 6 6 6");
pub const LAST: Icon = Icon("M17 6v12M7 6l6 6-6 6");
pub const LINE_UP: Icon = Icon("M12 19V6M6 11l6-6 6 6");
pub const LINE_DOWN: Icon = Icon("M12 5v13M6 13l6 6 6-6");
pub const TO_CURSOR: Icon = Icon("M3 12h10M9 8l4 4-4 4M19 5v14M16.5 5h5M16.5 19h5");
pub const LINK: Icon = Icon("M9 7H7a5 5 0 000 10h2M15 7h2a5 5 0 010 10h-2M8 12h8");
pub const MOON: Icon = Icon("M20 14A8 8 0 1110 4a7 7 0 0010 10z");
pub const TYPE: Icon = Icon("M9 19l6-14 6 14M11 15h8M2 19l3-7 3 7M3 17h4");
pub const HELP: Icon =
    Icon("M12 3a9 9 0 100 18 9 9 0 000-18M9 10a3 3 0 114 2.8c-1 .4-1 1-1 1.4M12 17v.1");
pub const RESET: Icon = Icon("M5 4v5h5M5 9a8 8 0 11-.5 5");
pub const OUTWARD: Icon = Icon("M10 5H5v14h14v-5M14 4h6v6M20 4l-9 9");

impl Icon {
    pub fn draw(&self) -> Html {
        html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={self.0} /></svg> }
    }
}
