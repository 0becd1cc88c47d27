// The worker that reads and runs C. Its engine is small, so that a first visit gets it soon.

import { Engine, initSync } from "anyorder-preview";
import { serve } from "./serve";

serve((module) =>
  Promise.resolve(() => {
    initSync({ module });
    const engine = new Engine();
    return { z3: undefined, handle: (request) => engine.handle(request) };
  }),
);
