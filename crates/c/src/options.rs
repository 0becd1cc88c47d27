//! What the caller supplies beside the text: macros, and a way to find headers.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Macros as `-D` gives them: `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
}

/// An `#include` to resolve.
#[derive(Clone, Copy, Debug)]
pub struct Include<'a> {
    pub name: &'a str,
    /// `<name>` rather than `"name"`.
    pub angled: bool,
    /// The name of the file that holds the directive.
    pub from: &'a str,
}

#[derive(Clone, Debug)]
pub struct Header {
    /// Shown in diagnostics. One file must always get the same name, for `#pragma once`.
    pub name: String,
    pub text: String,
}

/// Finds the user's own headers. The standard ones are built in.
pub trait Headers {
    fn find(&mut self, include: Include<'_>) -> Option<Header>;
}

/// For a program that is one file.
pub struct NoHeaders;

impl Headers for NoHeaders {
    fn find(&mut self, _: Include<'_>) -> Option<Header> {
        None
    }
}
