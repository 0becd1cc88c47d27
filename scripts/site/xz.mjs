// Compresses wasm, because many hosts do not. Browsers inflate only gzip for us, which leaves it a
// third larger than xz does.

import { execFileSync } from "node:child_process";

// Node has no encoder. The decoder knows no check but CRC-32, and keeps its window in memory.
const ENCODER = `
import lzma, sys
data = sys.stdin.buffer.read()
lzma2 = dict(id=lzma.FILTER_LZMA2, preset=9 | lzma.PRESET_EXTREME, dict_size=int(sys.argv[1]), lc=4, pb=0)
sys.stdout.buffer.write(lzma.compress(data, check=lzma.CHECK_CRC32, filters=[lzma2]))
`;

/** The most that one chunk of LZMA2 unpacks to, so a chunk must end within this many zeros. */
const GAP = 2 << 20;

/** @param {number} length */
const windowFor = (length) => Math.max(4096, Math.min(length, 1 << 24));

/** @param {Buffer} input */
export function xz(input, window = windowFor(input.length)) {
  return execFileSync("python3", ["-c", ENCODER, String(window)], { input, maxBuffer: Infinity });
}

/**
 * Packs `second` so that what it has in common with `first` is not sent again. Two streams that begin
 * with `first` and a gap are alike up to a chunk's end in that gap, so the longer one needs only its rest.
 * @param {Buffer} first
 * @param {Buffer} second
 */
export function xzPair(first, second) {
  const head = Buffer.concat([first, Buffer.alloc(GAP)]);
  const window = windowFor(head.length + second.length);
  const [start, whole] = [xz(head, window), xz(Buffer.concat([head, second]), window)];
  const shared = start.findIndex((byte, index) => byte !== whole[index]);
  return {
    start,
    rest: whole.subarray(shared),
    layout: { shared, firstEnd: first.length, secondStart: head.length },
  };
}
