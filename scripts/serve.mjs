// Serves a folder on this machine: node scripts/serve.mjs FOLDER PORT

import { createServer } from "node:http";
import { listen, sendFile } from "./site/files.mjs";

const [folder = "dist", port = "8080"] = process.argv.slice(2);
const server = createServer((request, response) => void sendFile(folder, request.url ?? "/", response));

const bound = await listen(server, Number(port)).catch((/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== "EADDRINUSE") throw error;
  console.log(`Port ${port} is taken, so another is used.`);
  return listen(server, 0);
});
console.log(`anyorder is at http://localhost:${bound}/`);
