import { hasWebKit, startWebKit } from "../harness/webkit.mjs";
import { testMainPaths } from "./main-paths.mjs";

testMainPaths("WebKit", startWebKit, { skip: !hasWebKit && "WebKitWebDriver or Xvfb is not on the PATH" });
