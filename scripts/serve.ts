// Serves dist/ on the given port until it is stopped.
// With --then-optimise, dist/ holds a preview, and the optimised one takes its place when it is ready.
import { spawn } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { host } from "./host.ts";

const [port, flag] = process.argv.slice(2);

async function listen(folder: string): Promise<void> {
  try {
    const { address } = await host(folder, Number(port), "/", { efficient: true });
    console.log(`eoncast is at ${address}`);
  } catch (error) {
    console.error(`eoncast: cannot serve on port ${port} (${String(error)}); set PORT to another`);
    process.exit(1);
  }
}

/** Resolves to whether the build succeeded. The build ends when this process does. */
function buildOptimised(): Promise<boolean> {
  // It gets a process group of its own, so that one signal reaches every compiler.
  const build = spawn("scripts/build", { stdio: ["ignore", "inherit", "inherit"], detached: true });
  const stop = (): void => {
    if (build.pid !== undefined) {
      process.kill(-build.pid);
    }
  };
  process.on("exit", stop);
  return new Promise((resolve) => {
    build.on("close", (code) => {
      process.off("exit", stop);
      resolve(code === 0);
    });
  });
}

/** Serves a copy of dist/, so that a tab which is still running the preview keeps its files. */
async function serveWhileOptimising(): Promise<void> {
  const site = mkdtempSync(join(tmpdir(), "eoncast-"));
  process.on("exit", () => rmSync(site, { recursive: true }));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  cpSync("dist", site, { recursive: true });
  await listen(site);

  console.error(
    "eoncast: this is a preview, whose solver is slow; the optimised build is under way",
  );
  if (await buildOptimised()) {
    cpSync("dist", site, { recursive: true });
    console.error("eoncast: the optimised build is being served now; reload the page");
  } else {
    console.error("eoncast: the optimised build failed; the preview is still being served");
  }
}

await (flag === "--then-optimise" ? serveWhileOptimising() : listen("dist"));
