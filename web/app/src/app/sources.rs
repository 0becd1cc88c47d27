//! Fetches the text that a link or a choice names. An error is a sentence for the user.

use std::rc::Rc;

use crate::browser::files;
use crate::message::Arrival;
use crate::state::catalog::Catalog;
use crate::state::document::{Document, Origin, WELCOME};
use crate::state::focus::{Focus, View};
use crate::state::route::Source;

pub async fn find(
    source: &Source,
    examples: &str,
    known: Option<Rc<Catalog>>,
) -> Result<Arrival, String> {
    match source {
        Source::Code(text) => Ok(Arrival::at(Document::named("", text))),
        Source::Url(address) => from_the_web(address).await,
        Source::Lesson(id) => {
            lesson(&*catalog_or_fetch(known, examples).await?, examples, id, false).await
        }
        Source::Example(id) if id != WELCOME => {
            let catalog = catalog_or_fetch(known, examples).await?;
            if catalog.example(id).is_none() && catalog.lesson(id).is_some() {
                return lesson(&catalog, examples, id, false).await;
            }
            let example = catalog.example(id).ok_or(format!("There is no example `{id}`."))?;
            let document =
                example_file(examples, &example.file, Origin::Example(id.clone())).await?;
            let (overflow, setting) = (example.overflow, example.setting.clone());
            let view = example.view.as_deref().and_then(View::named).unwrap_or_default();
            let focus = Focus { view, ..Focus::default() };
            Ok(Arrival { focus, ..Arrival::at(Document { overflow, setting, ..document }) })
        }
        Source::Example(_) | Source::Home => {
            let origin = Origin::Example(WELCOME.to_owned());
            example_file(examples, &format!("{WELCOME}.c"), origin).await.map(Arrival::at)
        }
    }
}

pub async fn catalog_or_fetch(
    known: Option<Rc<Catalog>>,
    examples: &str,
) -> Result<Rc<Catalog>, String> {
    if let Some(catalog) = known {
        return Ok(catalog);
    }
    let json = files::fetch(&format!("{examples}index.json")).await;
    let catalog =
        json.and_then(|json| serde_json::from_str(&json).map_err(|error| error.to_string()));
    catalog.map(Rc::new).map_err(|why| format!("The list of examples could not be loaded: {why}."))
}

async fn example_file(examples: &str, file: &str, origin: Origin) -> Result<Document, String> {
    let text = files::fetch(&format!("{examples}{file}")).await;
    let text = text.map_err(|why| format!("`{file}` could not be loaded: {why}."))?;
    Ok(Document { origin, ..Document::named(file, &text) })
}

pub async fn lesson(
    catalog: &Catalog,
    examples: &str,
    id: &str,
    solved: bool,
) -> Result<Arrival, String> {
    let (_, lesson) = catalog.lesson(id).ok_or(format!("There is no lesson `{id}`."))?;
    let file = if solved { &lesson.solution } else { &lesson.file };
    let origin = if solved { Origin::Solution } else { Origin::Lesson }(id.to_owned());
    let document =
        Document { overflow: lesson.overflow, ..example_file(examples, file, origin).await? };
    let focus = Focus {
        view: lesson.view.as_deref().and_then(View::named).unwrap_or_default(),
        entry: lesson.entry.clone(),
        args: lesson.args.clone(),
        ..Focus::default()
    };
    Ok(Arrival { focus, ..Arrival::at(document) })
}

async fn from_the_web(address: &str) -> Result<Arrival, String> {
    let failed = |why: &str| format!("`{address}` could not be loaded: {why}.");
    let address = files::web_address(address).ok_or(failed("it is not a plain web address"))?;
    let path = address.split(['?', '#']).next().unwrap_or_default();
    let name = path.rsplit('/').next().unwrap_or_default();
    let document = files::fetch_file(name, &address).await.map_err(|why| failed(&why))?;
    Ok(Arrival::at(Document { origin: Origin::Url(address), ..document }))
}

pub async fn read(file: web_sys::File, before: Document) -> Result<Arrival, String> {
    let name = file.name();
    let document = files::read(&name, &file).await;
    let document = document.map_err(|why| format!("`{name}` was not opened: {why}."))?;
    Ok(Arrival::at(document.checked_like(&before)))
}
