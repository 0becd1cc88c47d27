// Holds a playground's edits in the host's storage, where the browser gives the frame none.

type Store = "sessionStorage" | "localStorage";

/** These tell how a visitor came, as from a search of the site, and not which page they are on. */
const INCIDENTAL = /^(utm_.*|highlight|search|print-pdf|fbclid|gclid|msclkid)$/;

const keyOf = (id: string): string => `anyorder:kept:${id}`;

export class Keeping {
  /** Tells this block from all others. */
  readonly id: string;
  /** The first release left the query out, and its edits are still found under that name. */
  readonly formerId: string;

  /** `name` tells the blocks of one page apart. */
  constructor(name: string) {
    const query = [...new URLSearchParams(location.search)].filter(([key]) => !INCIDENTAL.test(key));
    const search = query.length > 0 ? `?${new URLSearchParams(query).toString()}` : "";
    this.id = `${location.host}${location.pathname}${search}#${name}`;
    this.formerId = `${location.host}${location.pathname}#${name}`;
  }

  /** The tab's own store comes first, so that a reload never shows another tab's text. */
  ofThisTab(): unknown {
    const own = (id: string) => read("sessionStorage", id) ?? read("localStorage", id);
    return own(this.id) ?? own(this.formerId);
  }

  ofAllTabs(): unknown {
    return read("localStorage", this.id);
  }

  whenAnotherTabKeeps(listener: () => void): void {
    addEventListener("storage", ({ key }) => (key === null || key === keyOf(this.id)) && listener());
  }

  /** Tells whether it will outlast the tab. */
  keep(kept: unknown): boolean {
    // What the tab kept before is out of date, and must not be taken for this.
    if (!write("sessionStorage", this.id, kept)) write("sessionStorage", this.id, null);
    return write("localStorage", this.id, kept);
  }
}

function read(store: Store, id: string): unknown {
  try {
    return JSON.parse(window[store].getItem(keyOf(id)) ?? "null");
  } catch {
    return null;
  }
}

function write(store: Store, id: string, kept: unknown): boolean {
  try {
    if (kept) window[store].setItem(keyOf(id), JSON.stringify(kept));
    else window[store].removeItem(keyOf(id));
    return true;
  } catch {
    return false;
  }
}
