// The worker for all that needs no solver, so that it never waits for one.

import { Engine, initSync } from "anyorder-preview";
import { serve } from "./serve";

serve((module) =>
  Promise.resolve(() => {
    initSync({ module });
    const engine = new Engine();
    return { z3: undefined, handle: (request) => engine.handle(request) };
  }),
);
