//! The one public API.
