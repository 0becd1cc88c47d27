// An editor to type in while the app downloads. The app's own takes over its text, cursor and history.

import { ifAllowed } from "../common/errors";
import { type Editor, type Handover, createEditor } from "../editor";
import { type FirstText, firstText } from "./first-text";

/** If the app comes sooner than this, a stand-in would only flash. */
const PATIENCE_MS = 100;

export class StandIn {
  private readonly element = document.getElementById("stand-in");
  private readonly dismissed = new AbortController();
  private editor: Editor | undefined;

  /** Shows it, unless the download of the `app` has ended by then or the text cannot be told. */
  async showDuring(app: Promise<unknown>, examples: URL): Promise<void> {
    const link = new URLSearchParams(location.hash.slice(1));
    const text = patiently(firstText(link, examples));
    const first = await ifAllowed(() => Promise.race([text, app.then(() => undefined)]));
    if (first) this.show(first, link);
  }

  dismiss(): Handover | undefined {
    const handover = this.editor?.handOver();
    this.editor = undefined;
    this.element?.remove();
    this.dismissed.abort();
    return handover;
  }

  private show(first: FirstText, link: URLSearchParams): void {
    const { element } = this;
    const parent = element?.querySelector(".code");
    if (!element || !parent) return;
    const { dataset } = document.documentElement;
    dataset["theme"] = link.get("theme") ?? "system";
    dataset["size"] = link.get("size") ?? "normal";
    element.querySelector(".file-name")?.append(first.name);
    element.querySelector(".awaited")?.append(document.getElementById("loading") ?? "");
    element.hidden = false;

    let typed = first.text;
    this.editor = createEditor(parent, (event) => {
      if (event.type === "edited") typed = event.text;
    });
    const kind = { language: first.language, label: first.language === "c" ? "C source" : "ABS source" };
    this.editor.load({
      id: "stand-in-text",
      text: first.text,
      kind,
      read_only: false,
      exercise: null,
      cursor: null,
    });
    const keep = () => typed !== first.text && void ifAllowed(() => saveDraft({ ...first, text: typed }));
    addEventListener("pagehide", keep, { signal: this.dismissed.signal });
  }
}

async function patiently<T>(work: Promise<T>): Promise<T> {
  const [result] = await Promise.all([work, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  return result;
}

/** For a page that is left before the app has started. docs/page.md gives the format. */
function saveDraft({ name, text, language: lang }: FirstText): undefined {
  const draft = { version: 1, saved_at: Date.now(), tab: "stand-in", document: { name, text, lang } };
  localStorage.setItem(`anyorder:draft:${draft.saved_at}-${draft.tab}`, JSON.stringify(draft));
}
