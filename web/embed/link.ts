/** The fragment of a link, from its `#`, as crates/link reads it. */
export async function fragment(code: string, parameters: Iterable<[string, string]>): Promise<string> {
  const rest = [...parameters].map(
    async ([name, value]) => `&${name}=${name === "stdin" ? await pack(value) : encodeURIComponent(value)}`,
  );
  return `#v=1&code=${await pack(code)}${(await Promise.all(rest)).join("")}`;
}

async function pack(text: string): Promise<string> {
  const deflated = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
