import { StyleModule } from "style-mod";

/**
 * CodeMirror writes its rules into a `<style>` element, which the Content-Security-Policy forbids.
 * This puts them in a constructed sheet instead, in a layer, so that the page's own rules win.
 */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  const mounted = new Set<StyleModule>();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules) => {
    const before = mounted.size;
    for (const module of [modules].flat()) mounted.add(module);
    if (mounted.size === before) return;
    const rules = [...mounted].map((module) => module.getRules());
    sheet.replaceSync(`@layer codemirror { ${rules.join("\n")} }`);
  };
}
