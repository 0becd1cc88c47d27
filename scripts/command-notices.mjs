// Prints the notices that go with the command: node scripts/command-notices.mjs TARGET

import { linkedCrates, notices } from "./site/notices.mjs";

process.stdout.write(notices(linkedCrates(["anyorder"], process.argv[2] ?? "host-tuple")));
