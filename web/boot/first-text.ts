// The text that the app is going to open on a first visit, where that can be told without the app.

import type { Language } from "../editor/languages";

/** `WELCOME` of web/app/src/state/document.rs. */
const WELCOME = "two-pops.c";
/** A link may unpack to a thousand times its length, and only the app knows the limit. */
const LONGEST_CODE = 8000;

export interface FirstText {
  name: string;
  text: string;
  language: Language;
}

interface Entry {
  id: string;
  file: string;
}

interface Catalog {
  tour: Entry[];
  gallery: { examples: Entry[] }[];
}

/** `examples` is the address of their folder. It fails if the link is damaged. */
export async function firstText(link: URLSearchParams, examples: URL): Promise<FirstText | undefined> {
  if (needsTheApp(link)) return undefined;
  const code = link.get("code");
  const file = code === null ? await fileOf(link, examples) : "";
  if (file === undefined) return undefined;
  const text = code === null ? await (await get(new URL(file, examples))).text() : await unpack(code);
  const isAbs = link.has("lang") ? link.get("lang") === "abs" : file.endsWith(".abs");
  return { name: link.get("name") ?? file, text, language: isAbs ? "abs" : "c" };
}

/** Kept work may take the text's place, an exercise has locks, and an embed's host shows the code itself. */
function needsTheApp(link: URLSearchParams): boolean {
  return (
    window.parent !== window ||
    Object.keys(localStorage).some((key) => key.startsWith("anyorder:")) ||
    ["embed", "goal", "url"].some((name) => link.has(name)) ||
    link.has("more") !== link.has("end") ||
    (link.get("code") ?? "").length > LONGEST_CODE
  );
}

async function fileOf(link: URLSearchParams, examples: URL): Promise<string | undefined> {
  const id = link.get("example") ?? link.get("lesson");
  if (id === null) return WELCOME;
  const { tour, gallery } = (await (await get(new URL("index.json", examples))).json()) as Catalog;
  const entries = link.has("example") ? [...gallery.flatMap((topic) => topic.examples), ...tour] : tour;
  return entries.find((entry) => entry.id === id)?.file;
}

async function get(address: URL): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  return response;
}

function unpack(packed: string): Promise<string> {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const deflated = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))]);
  return new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate-raw"))).text();
}
