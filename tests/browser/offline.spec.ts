import type { Page } from "@playwright/test";
import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "../../scripts/host.ts";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import { button, open, solved } from "./steps.ts";

test.use({ serviceWorkers: "allow" });

async function visit(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe("activated");
}

test("after one visit everything works with the server stopped", async ({ page }) => {
  const server = await host("dist", 0, "/lab/");
  await visit(page, server.address);
  await server.stop();
  await page.goto(`${server.address}?projector`);
  await open(page, star());
  await solved(page, 2);
  await page.goto(`${server.address}#lesson=hierarchies`);
  await solved(page, 4);
});

test("a new release is taken whole, and the work stays", async ({ page }, testInfo) => {
  const site = testInfo.outputPath("site");
  cpSync("dist", site, { recursive: true });
  const server = await host(site, 0, "/");
  await visit(page, server.address);
  await page.reload();
  await solved(page);

  const [old] = readdirSync(site).filter((name) => name.startsWith("assets-"));
  renameSync(join(site, old), join(site, "assets-next"));
  for (const name of ["index.html", "sw.js"]) {
    writeFileSync(
      join(site, name),
      readFileSync(join(site, name), "utf8").replaceAll(old, "assets-next"),
    );
  }
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    // The first call may only join a check that began with the reload, before the release.
    await registration.update();
    await registration.update();
  });
  await expect(page.getByRole("alert")).toContainText("A new version");
  await open(page, star());
  await solved(page, 2);
  const workerFolders = page.workers().map((worker) => worker.url().split("/")[3]);
  expect(new Set(workerFolders)).toEqual(new Set([old]));

  await server.stop();
  await button(page, "Reload").click();
  await expect(page.locator("meta[name=assets]")).toHaveAttribute("content", "assets-next/");
  await solved(page, 2);
});
