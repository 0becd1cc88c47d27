//! Runs and expressions, put into words.

mod describe;
mod ending;
mod names;
mod order;
mod player;
mod summary;
mod trace;

pub use ending::{limit_reached, violation_message};
pub use names::Names;
pub use order::order_graph;
pub use player::Stage;
pub use summary::Summary;
pub use trace::static_name;
