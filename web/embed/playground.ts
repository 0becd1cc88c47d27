// The frame that takes the place of one code block.

import type { Block } from "./block";
import { Keeping } from "./keeping";
import { fragment } from "./link";

/** Room for the playground's bar and results, until it says what it needs. */
const CONTROLS_PX = 120;
const LEAST_PX = 200;

export class Playground {
  private readonly frame = document.createElement("iframe");
  private readonly keeping: Keeping;
  private isStored = true;

  /** `number` counts the page's blocks from 1. */
  constructor(
    private readonly site: URL,
    private readonly block: Block,
    private readonly number: number,
  ) {
    this.keeping = new Keeping(block.id ?? String(number));
  }

  /** The code stays on show until the frame is ready, and for good if it never is. */
  async load(): Promise<void> {
    const { pre, code, parameters } = this.block;
    const defaults = Object.entries({
      embed: "1",
      block: "1",
      id: this.keeping.id,
      "former-id": this.keeping.formerId,
      theme: this.hostTheme(),
    });
    const { frame } = this;
    frame.src = this.site.href + (await fragment(code, new Map([...defaults, ...parameters])));
    frame.title = `Playground: ${parameters.get("name") ?? `example ${this.number}`}`;
    frame.className = "anyorder-frame";
    frame.allow = "clipboard-write";
    frame.inert = true;
    Object.assign(frame.style, {
      display: "block",
      width: "100%",
      maxWidth: "100%",
      height: "0",
      border: "0",
    });
    addEventListener("message", this.receive.bind(this));
    this.keeping.whenAnotherTabKeeps(() => this.share());
    pre.after(frame);
  }

  followHostTheme(): void {
    if (!this.block.parameters.has("theme")) this.post({ type: "anyorder:theme", theme: this.hostTheme() });
  }

  private post(message: object): void {
    this.frame.contentWindow?.postMessage(message, this.site.origin);
  }

  private receive({ source, origin, data }: MessageEvent<Record<string, unknown> | null>): void {
    if (source !== this.frame.contentWindow || origin !== this.site.origin || typeof data?.type !== "string")
      return;
    if (data.type === "anyorder:ready") {
      this.post({ type: "anyorder:kept", kept: this.keeping.ofThisTab() });
      this.share();
      this.reveal();
    }
    if (data.type === "anyorder:keep") this.keep(data.kept);
    if (data.type === "anyorder:resize" && typeof data.height === "number" && !this.frame.inert)
      this.resize(data.height);
    this.block.pre.dispatchEvent(new CustomEvent(data.type, { detail: data, bubbles: true }));
  }

  private share(): void {
    this.post({ type: "anyorder:shared", kept: this.keeping.ofAllTabs() });
  }

  private keep(kept: unknown): void {
    const stored = this.keeping.keep(kept);
    if (stored !== this.isStored) this.post({ type: "anyorder:stored", stored });
    this.isStored = stored;
  }

  private reveal(): void {
    if (!this.frame.inert) return;
    const { pre } = this.block;
    const { marginTop, marginBottom } = getComputedStyle(pre);
    const height = pre.offsetHeight + CONTROLS_PX;
    pre.style.display = "none";
    this.frame.inert = false;
    Object.assign(this.frame.style, { marginTop, marginBottom });
    this.resize(height);
    this.followHostTheme();
  }

  private resize(wanted: number): void {
    this.frame.style.height = `${this.block.height ?? Math.ceil(Math.min(wanted, this.roomOnSlide()))}px`;
    // reveal.js centres a slide by the height that it had when the window last changed.
    if (this.frame.closest(".reveal .slides")) dispatchEvent(new Event("resize"));
  }

  /** A slide of reveal.js cannot scroll, so there the frame must. */
  private roomOnSlide(): number {
    const deck = this.frame.closest<HTMLElement>(".reveal .slides");
    const slide = this.frame.closest("section");
    if (!deck || !slide) return Infinity;
    return Math.max(LEAST_PX, deck.offsetHeight - (slide.offsetHeight - this.frame.offsetHeight));
  }

  /** Light text means a dark page, however the host brings that about. */
  private hostTheme(): "light" | "dark" {
    const { color } = getComputedStyle(this.block.pre.parentElement ?? document.body);
    return brightness(color) > 0.5 ? "dark" : "light";
  }
}

/** From 0 to 1. A canvas reads every notation that CSS has for a colour. */
function brightness(color: string): number {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  if (!canvas) return 0;
  canvas.fillStyle = color;
  canvas.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = canvas.getImageData(0, 0, 1, 1).data;
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}
