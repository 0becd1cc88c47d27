//! The answers as plain data.
