//! Findings in SARIF's terms.

use std::collections::BTreeMap;
use std::path::{MAIN_SEPARATOR, Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use report::{Diagnostic, Fix, Place, Severity, Step};
use serde_sarif::sarif::{
    self, ArtifactChange, ArtifactContent, ArtifactLocation, CodeFlow, Invocation, Location,
    Message, MultiformatMessageString, Notification, PhysicalLocation, Region, Replacement,
    ReportingDescriptor, ResultLevel, Run, Sarif, ThreadFlow, ThreadFlowLocation, Tool,
    ToolComponent,
};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub struct Finding<'r> {
    /// Its name, and what it means.
    pub rule: (&'r str, &'r str),
    pub level: ResultLevel,
    /// None for the first file as a whole.
    pub place: Option<&'r Place>,
    pub text: String,
    pub related: Vec<(&'r Place, &'r str)>,
    /// Each with its title.
    pub runs: Vec<(String, &'r [Step])>,
    pub fixes: &'r [Fix],
}

impl<'r> Finding<'r> {
    pub fn new(
        rule: (&'r str, &'r str),
        level: ResultLevel,
        place: Option<&'r Place>,
        text: String,
    ) -> Finding<'r> {
        Finding { rule, level, place, text, related: Vec::new(), runs: Vec::new(), fixes: &[] }
    }
}

pub struct Log<'r> {
    first_file: &'r str,
    rules: BTreeMap<&'r str, &'r str>,
    results: Vec<sarif::Result>,
    notes: Vec<Notification>,
}

impl<'r> Log<'r> {
    pub fn new(first_file: &'r str, diagnostics: &'r [Diagnostic]) -> Log<'r> {
        let mut log =
            Log { first_file, rules: BTreeMap::new(), results: Vec::new(), notes: Vec::new() };
        for Diagnostic { severity, message, place, hint } in diagnostics {
            let level = match severity {
                Severity::Error => ResultLevel::Error,
                Severity::Warning => ResultLevel::Warning,
            };
            let text = hint.iter().fold(message.clone(), |text, hint| format!("{text}; {hint}"));
            let rule = ("diagnostic", "The input is refused, or has a warning.");
            log.add(Finding::new(rule, level, Some(place), text));
        }
        log
    }

    pub fn note(&mut self, text: &str) {
        self.notes.push(Notification::builder().level("note").message(message(text)).build());
    }

    pub fn add(&mut self, finding: Finding<'r>) {
        let Finding { rule: (rule, meaning), level, place, text, related, runs, fixes } = finding;
        self.rules.insert(rule, meaning);
        let related = related.into_iter().zip(0..).map(|((place, text), id)| Location {
            id: Some(id),
            ..self.location(Some(place), Some(text))
        });
        let runs = runs.iter().filter(|(_, steps)| !steps.is_empty());
        let result = sarif::Result::builder()
            .rule_id(rule)
            .level(level)
            .message(message(&text))
            .locations([self.location(place, None)])
            .opt_related_locations(unless_empty(related))
            .opt_code_flows(unless_empty(runs.map(|(title, steps)| self.flow(title, steps))))
            .opt_fixes(unless_empty(fixes.iter().map(|it| self.fix(it))));
        self.results.push(result.build());
    }

    pub fn finish(self, is_successful: bool) -> Sarif {
        let rules = self.rules.into_iter().map(|(id, meaning)| {
            let meaning = MultiformatMessageString::builder().text(meaning).build();
            ReportingDescriptor::builder().id(id).short_description(meaning).build()
        });
        let driver = ToolComponent::builder()
            .name("anyorder")
            .version(env!("CARGO_PKG_VERSION"))
            .rules(Vec::from_iter(rules));
        let invocation = Invocation::builder()
            .execution_successful(is_successful)
            .opt_tool_execution_notifications(unless_empty(self.notes.into_iter()));
        let run = Run::builder()
            .tool(Tool::builder().driver(driver.build()).build())
            .invocations([invocation.build()])
            .column_kind("unicodeCodePoints")
            .newline_sequences(["\r\n", "\n", "\r"].map(String::from))
            .results(self.results);
        Sarif::builder().schema(SCHEMA).version("2.1.0").runs([run.build()]).build()
    }

    fn artifact(&self, file: Option<&str>) -> ArtifactLocation {
        ArtifactLocation::builder().uri(uri(file.unwrap_or(self.first_file))).build()
    }

    fn location(&self, place: Option<&Place>, text: Option<&str>) -> Location {
        let physical = PhysicalLocation::builder()
            .artifact_location(self.artifact(place.and_then(|it| it.file.as_deref())))
            .opt_region(place.map(region));
        Location::builder()
            .physical_location(physical.build())
            .opt_message(text.map(message))
            .build()
    }

    fn flow(&self, title: &str, steps: &[Step]) -> CodeFlow {
        let steps = steps.iter().map(|step| {
            let location = self.location(Some(&step.place), Some(&step.text));
            ThreadFlowLocation::builder().location(location).nesting_level(step.depth).build()
        });
        let thread = ThreadFlow::builder().locations(Vec::from_iter(steps)).build();
        CodeFlow::builder().message(message(title)).thread_flows([thread]).build()
    }

    fn fix(&self, fix: &Fix) -> sarif::Fix {
        let changes =
            fix.edits.chunk_by(|one, next| one.place.file == next.place.file).map(|edits| {
                let replacements = edits.iter().map(|edit| {
                    let text = ArtifactContent::builder().text(&edit.text).build();
                    Replacement::builder()
                        .deleted_region(region(&edit.place))
                        .inserted_content(text)
                        .build()
                });
                ArtifactChange::builder()
                    .artifact_location(self.artifact(edits[0].place.file.as_deref()))
                    .replacements(Vec::from_iter(replacements))
                    .build()
            });
        let fix = sarif::Fix::builder().description(message(&fix.description()));
        fix.artifact_changes(Vec::from_iter(changes)).build()
    }
}

fn unless_empty<T>(items: impl Iterator<Item = T>) -> Option<Vec<T>> {
    Some(Vec::from_iter(items)).filter(|it| !it.is_empty())
}

/// Braces would be placeholders, and `ops[1](2)` a link (SARIF 3.11.5 and 3.11.6).
fn message(text: &str) -> Message {
    let text = text.replace('{', "{{").replace('}', "}}").replace("](", "] (");
    Message::builder().text(text).build()
}

/// A place that has no text of its own may have zeros.
fn region(place: &Place) -> Region {
    Region::builder()
        .start_line(place.line.max(1))
        .start_column(place.column.max(1))
        .end_line(place.end_line.max(1))
        .end_column(place.end_column.max(1))
        .build()
}

/// Relative if the name is.
fn uri(name: &str) -> String {
    let path = name.replace(MAIN_SEPARATOR, "/");
    let path = utf8_percent_encode(path.trim_start_matches("./"), ESCAPED).to_string();
    match Path::new(name).is_absolute() {
        true => format!("file:///{}", path.trim_start_matches('/')),
        false => path,
    }
}
