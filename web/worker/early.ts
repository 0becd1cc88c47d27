// A worker for the model, or for what runs show about the order. It has the whole engine, which the
// quick worker is kept free of, and does not wait for Z3.

import { Engine, initSync } from "anyorder-worker";
import { serve } from "./serve";

serve((module) =>
  Promise.resolve(() => {
    initSync({ module });
    const engine = new Engine({ solve: () => ({ died: "this worker has no solver" }), progress: () => {} });
    return { z3: undefined, handle: (request) => engine.handle(request) };
  }),
);
