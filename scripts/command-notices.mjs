// Prints the notices that go with the command: node scripts/command-notices.mjs TARGET Z3_VERSION

import { linkedCrates, notices } from "./site/notices.mjs";

// Z3's wheel has no licence file. Its package for npm has the same licence.
const z3 = { name: "Z3", version: process.argv[3] ?? "", license: "MIT", folder: "node_modules/z3-solver" };

process.stdout.write(notices([z3, ...linkedCrates(["anyorder"], process.argv[2] ?? "host-tuple")]));
