//! Makes one text of a C file, its `-D` macros and its own headers, as a link has no other files.

use std::collections::HashSet;

use engine::{Headers, Include};
use source::limits::{FILE_BYTES, INCLUDE_DEPTH};

pub fn bundle(name: &str, code: &str, defines: &[String], headers: &mut dyn Headers) -> String {
    let mut text = String::new();
    for define in defines {
        let (name, value) = define.split_once('=').unwrap_or((define, "1"));
        text += &format!("#define {name} {value}\n");
    }
    let mut bundler = Bundler { headers, text, open: Vec::new(), once: HashSet::new() };
    bundler.append(name, code);
    bundler.text
}

struct Bundler<'a> {
    headers: &'a mut dyn Headers,
    text: String,
    open: Vec<String>,
    /// The headers that said `#pragma once`.
    once: HashSet<String>,
}

impl Bundler<'_> {
    fn append(&mut self, name: &str, code: &str) {
        self.open.push(name.to_owned());
        for line in code.split_inclusive('\n') {
            let directive = line.trim().strip_prefix('#').map(str::trim_start).unwrap_or_default();
            if self.open.len() > 1 && directive.split_whitespace().eq(["pragma", "once"]) {
                self.once.insert(name.to_owned());
            } else if !self.splice(directive, name) {
                self.text += line;
            }
        }
        self.open.pop();
    }

    /// Appends the header that `directive` includes, if it is one of the user's.
    fn splice(&mut self, directive: &str, from: &str) -> bool {
        if self.open.len() > INCLUDE_DEPTH || self.text.len() > FILE_BYTES {
            return false;
        }
        let Some(header) = include(directive, from).and_then(|wanted| self.headers.find(wanted))
        else {
            return false;
        };
        if !self.once.contains(&header.name) && !self.open.contains(&header.name) {
            self.append(&header.name, &header.text);
        }
        self.text.push('\n');
        true
    }
}

fn include<'a>(directive: &'a str, from: &'a str) -> Option<Include<'a>> {
    let target = directive.strip_prefix("include")?.trim_start();
    let angled = target.starts_with('<');
    let (name, rest) = target.strip_prefix(['<', '"'])?.split_once(['>', '"'])?;
    // Dropping the start of a comment would turn its later lines into code.
    let opens_comment = rest.contains("/*") && !rest.ends_with("*/");
    (!opens_comment).then_some(Include { name, angled, from })
}
