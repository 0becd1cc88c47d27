// Holds a playground's edits in the host's storage, where the browser gives the frame none.

/** The tab's own store comes first, so that a reload never shows another tab's text. */
const STORES = ["sessionStorage", "localStorage"] as const;

const keyOf = (id: string): string => `anyorder:kept:${id}`;

export function keptFor(id: string): unknown {
  for (const store of STORES) {
    const kept = unlessBlocked((): unknown => JSON.parse(window[store].getItem(keyOf(id)) ?? "null"));
    if (kept) return kept;
  }
  return null;
}

export function keep(id: string, kept: unknown): void {
  for (const store of STORES) {
    unlessBlocked(() => {
      if (kept) window[store].setItem(keyOf(id), JSON.stringify(kept));
      else window[store].removeItem(keyOf(id));
    });
  }
}

function unlessBlocked<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
