// The worker for all that needs no solver, so that it never waits for one.

import { serve } from "./serve";

serve(() => Promise.resolve({ module: undefined, run: () => ({ unavailable: "this worker has none" }) }));
