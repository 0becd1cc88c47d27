// embed.js: turns the marked code blocks of any page into playgrounds. See docs/lecturers.md.

import { markedBlocks, readBlock } from "./block";
import { Playground } from "./playground";

const site = new URL(".", (document.currentScript as HTMLScriptElement).src);
const playgrounds = new Map<Element, Playground>();

const comingIntoView = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting) continue;
      comingIntoView.unobserve(target);
      void playgrounds.get(target)?.load();
    }
  },
  { rootMargin: "200px" },
);

function adoptBlocks(): void {
  for (const [index, pre] of markedBlocks().entries()) {
    // The mark is on the element, so that a second copy of this script leaves the block alone.
    if (pre.hasAttribute("data-anyorder-adopted")) continue;
    pre.toggleAttribute("data-anyorder-adopted");
    playgrounds.set(pre, new Playground(site, readBlock(pre), index + 1));
    comingIntoView.observe(pre);
  }
}

function followHostTheme(): void {
  for (const playground of playgrounds.values()) playground.followHostTheme();
}

function start(): void {
  adoptBlocks();
  // Slides written in Markdown, and single-page sites, add their blocks later.
  new MutationObserver(adoptBlocks).observe(document.body, { childList: true, subtree: true });
  const themeChanges = new MutationObserver(followHostTheme);
  for (const element of [document.documentElement, document.body])
    themeChanges.observe(element, { attributes: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", followHostTheme);
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
