// Compresses wasm, because many hosts do not. Browsers inflate only gzip for us, which leaves it a
// third larger than xz does.

import { execFileSync } from "node:child_process";

// Node has no encoder. The decoder knows no check but CRC-32, and keeps its window in memory.
const ENCODER = `
import lzma, sys
data = sys.stdin.buffer.read()
window = max(4096, min(len(data), 1 << 24))
lzma2 = dict(id=lzma.FILTER_LZMA2, preset=9 | lzma.PRESET_EXTREME, dict_size=window, lc=4, pb=0)
sys.stdout.buffer.write(lzma.compress(data, check=lzma.CHECK_CRC32, filters=[lzma2]))
`;

/** @param {Buffer} input */
export function xz(input) {
  return execFileSync("python3", ["-c", ENCODER], { input, maxBuffer: Infinity });
}
