// Turns Trunk's output in the given folder into a release.
import { transformSync } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { land } from "./land.ts";
import { writeManual } from "./manual.ts";

const STYLES = [
  "theme",
  "controls",
  "dialog",
  "shell",
  "workspace",
  "map",
  "views",
  "help",
  "screens",
];
const CREDITS = [
  "LICENSE",
  "NOTICE.md",
  "public/networks/LICENSE-topohub.txt",
  "node_modules/world-atlas/LICENSE",
];

const site = process.argv[2];
const assets = join(site, "assets");
const read = (path: string): string => readFileSync(path, "utf8");

writeFileSync(join(assets, "land.json"), land());
writeManual(assets);
writeFileSync(
  join(assets, "style.css"),
  STYLES.map((name) => read(`style/${name}.css`)).join("\n"),
);
// The byte-order mark tells a browser the encoding where the host does not.
writeFileSync(
  join(assets, "credits.txt"),
  "\ufeff" + CREDITS.map(read).join(`\n${"-".repeat(72)}\n\n`),
);
for (const name of ["starter", "worker"]) {
  // A crash inside a promise reaches the page only if it is raised as an error.
  const loader = `onunhandledrejection = (event) => reportError(event.reason);
importScripts("${name}.js");
wasm_bindgen({ module_or_path: "${name}_bg.wasm" });
`;
  writeFileSync(join(assets, `${name}_loader.js`), loader);
}

for (const name of ["app.js", "starter.js", "style.css"]) {
  const path = join(assets, name);
  const loader = name.endsWith(".css") ? "css" : "js";
  writeFileSync(path, transformSync(read(path), { loader, minify: true }).code);
}

const files = readdirSync(assets).sort();
const page = read(join(site, "index.html"));
const serviceWorker = read("public/sw.js");
const hash = createHash("sha256").update(page).update(serviceWorker);
for (const file of files) {
  hash.update(readFileSync(join(assets, file)));
}
const folder = `assets-${hash.digest("hex").slice(0, 12)}`;
renameSync(assets, join(site, folder));
// With no script to inject, Trunk leaves its own tag behind.
const cleaned = page.replace(/<link\s+data-trunk[^>]*>/g, "").replace(/\n\s*\n/g, "\n");
writeFileSync(join(site, "index.html"), cleaned.replaceAll('"assets/', `"${folder}/`));
const release = JSON.stringify({ folder, files });
writeFileSync(join(site, "sw.js"), serviceWorker.replace('{ folder: "", files: [] }', release));
