// Hosts of every temper, releases that come and go, and no network at all.
import type { Page } from "@playwright/test";
import * as fs from "node:fs";
import type { ServerResponse } from "node:http";
import { join, resolve } from "node:path";
import { type HostOptions, host } from "../../scripts/host.ts";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import { button, open, solved } from "./steps.ts";

const NEW_VERSION = "A new version of eoncast is ready.";
const MISSING_FILES = /Failed to load resource|did not send|Service Worker|MIME type|404/;

test.use({ serviceWorkers: "allow" });

/** Puts dist/ into `folder` as the release `name`, in place of whatever was there. */
function publish(folder: string, name: string): void {
  const [built] = fs.readdirSync("dist").filter((entry) => entry.startsWith("assets-"));
  fs.mkdirSync(folder, { recursive: true });
  for (const old of fs.readdirSync(folder).filter((entry) => entry.startsWith("assets-"))) {
    fs.unlinkSync(join(folder, old));
  }
  fs.symlinkSync(resolve("dist", built), join(folder, `assets-${name}`));
  for (const file of ["index.html", "sw.js"]) {
    const text = fs.readFileSync(join("dist", file), "utf8");
    fs.writeFileSync(join(folder, file), text.replaceAll(built, `assets-${name}`));
  }
}

/** Goes to the site, and waits until its own service worker has taken over. */
async function visit(page: Page, address: string): Promise<void> {
  await page.goto(address);
  const isKept = (): boolean => {
    const worker = navigator.serviceWorker.controller;
    return (
      worker?.state === "activated" && worker.scriptURL === new URL("sw.js", location.href).href
    );
  };
  await expect.poll(() => page.evaluate(isKept)).toBe(true);
}

const comeBackToTheTab = (page: Page): Promise<boolean> =>
  page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));

const storedReleases = (page: Page): Promise<string[]> =>
  page.evaluate(async () =>
    (await caches.keys()).map((name) => name.replace(/.* assets-/, "")).sort(),
  );

const expectRelease = (page: Page, name: string): Promise<void> =>
  expect(page.locator("meta[name=assets]")).toHaveAttribute("content", `assets-${name}/`);

/** Waits until a service worker has stored the release `name`, and cleared up after that. */
async function takeIn(page: Page, name: string): Promise<void> {
  const progress = async (name: string): Promise<string> => {
    const registration = await navigator.serviceWorker.ready;
    const { installing, waiting, active, scope } = registration;
    const state = (installing ?? waiting ?? active)?.state ?? "";
    const cacheName = `eoncast ${scope} assets-${name}`;
    return state === "activated" && !(await caches.match(scope, { cacheName }))
      ? "unnoticed"
      : state;
  };
  await expect(async () => {
    const state = await page.evaluate(progress, name);
    // A browser joins a look for a release to one that is under way, which may have found none.
    if (state === "unnoticed") {
      await comeBackToTheTab(page);
    }
    expect(state).toBe("activated");
  }).toPass({ timeout: 60_000 });
}

test("after one visit everything works with the server stopped", async ({ page }) => {
  const server = await host("dist", 0, "/lab/");
  await visit(page, server.address);
  await server.stop();
  await page.goto(`${server.address}?projector`);
  await solved(page);
  await open(page, star());
  await solved(page, 2);
  await page.goto(`${server.address}?projector#network=germany50`);
  await expect(page.getByTestId("map").locator("[data-node]")).toHaveCount(50);
  await page.goto(`${server.address}#lesson=hierarchies`);
  await solved(page, 4);
});

function redirecting(from: string, to: string): HostOptions {
  return {
    intercept(request, response) {
      const { pathname, search } = new URL(request.url ?? "", "http://localhost");
      if (pathname === from) {
        response.writeHead(301, { location: to + search }).end();
      }
      return pathname === from;
    },
  };
}

for (const [from, to] of [
  ["/a/", "/a/index.html"],
  ["/a/index.html", "/a/"],
  ["/a", "/a/"],
]) {
  test(`a host that redirects ${from} to ${to} can be visited again`, async ({ page }) => {
    const server = await host("dist", 0, "/a/", redirecting(from, to));
    const address = (path: string): string => new URL(path, server.address).href;
    await visit(page, address(from));
    await page.goto(address(from));
    await solved(page);
    await server.stop();
    for (const path of ["/a/", "/a/index.html"]) {
      await page.goto(address(path));
      await solved(page);
    }
  });
}

test("a host with no page for a folder, and no type for WebAssembly, will do", async ({ page }) => {
  const server = await host("dist", 0, "/", {
    intercept({ url = "" }, response) {
      if (url.split("?")[0] === "/") {
        response.writeHead(403).end();
      } else if (url.endsWith(".wasm")) {
        response.writeHead(200, { "content-type": "application/octet-stream" });
        response.end(fs.readFileSync(`dist${url}`));
      }
      return response.headersSent;
    },
  });
  await visit(page, `${server.address}index.html#lesson=hierarchies`);
  await solved(page, 4);
  await server.stop();
  await page.reload();
  await solved(page, 4);
});

test.describe("a page from a cache, whose files are gone", () => {
  test.use({ tolerated: MISSING_FILES, serviceWorkers: "block" });

  const answers: Record<string, (response: ServerResponse, page: Buffer) => void> = {
    "not found": (response) => response.writeHead(404).end(),
    "its front page": (response, page) =>
      response.writeHead(200, { "content-type": "text/html" }).end(page),
  };
  for (const [name, answerForOldFile] of Object.entries(answers)) {
    test(`goes on to the present release, where the host answers ${name}`, async ({
      page,
    }, info) => {
      const site = info.outputPath("site");
      publish(site, "old");
      const stale = fs.readFileSync(join(site, "index.html"));
      publish(site, "new");
      const server = await host(site, 0, "/", {
        intercept({ url = "" }, response) {
          if (url === "/?dark") {
            response.writeHead(200, { "content-type": "text/html" }).end(stale);
          } else if (url.startsWith("/assets-old/")) {
            answerForOldFile(response, stale);
          }
          return response.headersSent;
        },
      });
      await page.goto(`${server.address}?dark#lesson=hierarchies`, { waitUntil: "commit" });
      await solved(page, 4);
      await expectRelease(page, "new");
      await expect(page).toHaveURL(`${server.address}?dark#lesson=hierarchies`);
      await server.stop();
    });
  }

  test("says so where there is no other release, and can try again", async ({ page }) => {
    await page.route("**/app_bg.wasm", (route) => route.fulfill({ status: 404 }));
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText("eoncast could not start");
    await expect(page.getByRole("progressbar")).toBeHidden();
    await page.unrouteAll();
    await button(page, "Try again").click();
    await solved(page);
  });
});

test("a first visit hears of a release, and keeps its own files through two more", async ({
  page,
}, info) => {
  const site = info.outputPath("site");
  publish(site, "1");
  const server = await host(site, 0, "/");
  await visit(page, server.address);
  await expect(page.getByTestId("notices")).toBeEmpty();

  for (const name of ["2", "3", "4"]) {
    publish(site, name);
    await takeIn(page, name);
  }
  await expect(page.getByRole("alert").locator("p")).toHaveText(NEW_VERSION);
  expect(await storedReleases(page)).toEqual(["1", "3", "4"]);
  await open(page, star());
  await solved(page, 2);
  await page.getByRole("link", { name: "Compare" }).click();
  await expect(page.locator("[data-status=optimal]")).toHaveCount(4);
  const workerFolders = page.workers().map((worker) => worker.url().split("/")[3]);
  expect(new Set(workerFolders)).toEqual(new Set(["assets-1"]));

  await server.stop();
  await button(page, "Reload").click();
  await expectRelease(page, "4");
  await page.getByRole("link", { name: "Workbench" }).click();
  await solved(page, 2);
});

test.describe("without a service worker", () => {
  test.use({ tolerated: MISSING_FILES, serviceWorkers: "block" });

  test("a tab whose files are gone is offered the new release", async ({ page }, info) => {
    const site = info.outputPath("site");
    publish(site, "1");
    const server = await host(site, 0, "/");
    await page.goto(server.address);
    await solved(page);
    publish(site, "2");
    await open(page, star());
    await expect(page.getByTestId("notices")).toContainText(NEW_VERSION);
    await expect(page.getByTestId("notices")).toContainText("could not be loaded");
    await expect(page.getByTestId("notices")).not.toContainText("crashed");
    await button(page, "Reload").click();
    await expectRelease(page, "2");
    await solved(page);
    await server.stop();
  });
});

test("two copies on one origin, one inside the other, keep their own releases", async ({
  page,
}, info) => {
  const site = info.outputPath("site");
  publish(site, "outer1");
  publish(join(site, "inner"), "inner1");
  const server = await host(site, 0, "/");
  await visit(page, server.address);
  await visit(page, `${server.address}inner/`);
  await solved(page);
  await expect(page.getByTestId("notices")).toBeEmpty();
  await visit(page, server.address);
  await solved(page);

  for (const name of ["outer2", "outer3"]) {
    publish(site, name);
    await takeIn(page, name);
  }
  await server.stop();
  await page.goto(`${server.address}inner/`);
  await expectRelease(page, "inner1");
  await solved(page);
  await page.goto(server.address);
  await expectRelease(page, "outer3");
  await solved(page);
});
