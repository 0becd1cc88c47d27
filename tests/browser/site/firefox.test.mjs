import { startFirefox } from "../harness/firefox.mjs";
import { testMainPaths } from "./main-paths.mjs";

testMainPaths("Firefox", startFirefox);
