// Reads a marked code block of the host page.

/** The mark may be on the `<code>`, on the `<pre>`, or on a wrapper, as site generators differ. */
const MARK = ".anyorder, .language-anyorder, [data-anyorder]";

/** Options that are handed to the playground as the link's parameters of the same name. */
const LINK_OPTIONS = [
  "lang",
  "overflow",
  "rules",
  "infer",
  "view",
  "entry",
  "args",
  "args-json",
  "stdin",
  "eof",
  "check-input",
  "check-malloc",
  "theme",
  "size",
  "goal",
  "lock",
  "only",
  "task",
  "name",
];
/** An attribute with no value turns these on. For the others it says nothing. */
const SWITCHES = ["overflow", "infer", "eof", "check-input", "check-malloc"];
const OPTIONS = [...LINK_OPTIONS, "height"];

export interface Block {
  pre: HTMLPreElement;
  code: string;
  parameters: Map<string, string>;
  /** A fixed height in CSS pixels. Without one, the frame follows its content. */
  height: number | undefined;
  id: string | undefined;
}

/** The marked `<pre>` elements of the page, in order. */
export function markedBlocks(): HTMLPreElement[] {
  return [...document.querySelectorAll("pre")].filter((pre) => codeOf(pre).closest(MARK));
}

export function readBlock(pre: HTMLPreElement): Block {
  const code = codeOf(pre);
  const holders = [...new Set([code.closest(MARK) ?? pre, pre, code])];
  const options = new Map(holders.flatMap(optionsOf));
  if (holders.some((holder) => holder.matches(".language-abs, .lang-abs, .abs"))) options.set("lang", "abs");
  return {
    pre,
    code: tidy(textOf(code)),
    parameters: new Map([...options].filter(([name]) => LINK_OPTIONS.includes(name))),
    height: Number.parseFloat(options.get("height") ?? "") || undefined,
    id: pre.id || code.id || undefined,
  };
}

function codeOf(pre: HTMLPreElement): Element {
  return pre.querySelector("code") ?? pre;
}

/** An option is `data-NAME="VALUE"`, or a class `NAME=VALUE` where Markdown allows no attribute. */
function optionsOf(element: Element): [string, string][] {
  return OPTIONS.flatMap((name): [string, string][] => {
    const inClasses = [...element.classList].filter((word) => word.startsWith(`${name}=`));
    // Markdown splits at commas, so a list is written by repeating the option.
    const listed = inClasses
      .map((word) => unescaped(word.slice(name.length + 1)))
      .join(name === "stdin" ? "\n" : ",");
    const isSwitchedOn = SWITCHES.includes(name) && element.matches(`code.${name}`);
    const value = element.getAttribute(`data-${name}`) ?? (listed || (isSwitchedOn ? "" : undefined));
    if (value === undefined) return [];
    const isBare = value === "" || value === name || value === `data-${name}`;
    return [[name, isBare && SWITCHES.includes(name) ? "1" : value]];
  });
}

/** A class can hold no blank, so it has `%20` for one. */
function unescaped(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/** reveal.js numbers lines by making a table of them, which has no line breaks. */
function textOf(code: Element): string {
  const rows = [...code.querySelectorAll(".hljs-ln-code")];
  return rows.length > 0 ? rows.map((row) => row.textContent).join("\n") : code.textContent;
}

/** Drops the blank lines around the code, and the indentation that it has only from the HTML. */
function tidy(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => `${line.slice(indent)}\n`).join("");
}
