import { test } from "node:test";
import { startFirefox } from "../harness/firefox.mjs";
import { testMainPaths, visitWith } from "./main-paths.mjs";

testMainPaths("Firefox", startFirefox);

test("Firefox proves the case study", () =>
  visitWith(startFirefox, async ({ tab, driver, site }) => {
    await driver.goto(`${site.url}#example=case-study`);
    await tab.verdict("proved");
  }));
