import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { gunzipSync } from "node:zlib";
import { bytesUpToTheFirstClick } from "../../scripts/first_visit.ts";
import { host } from "../../scripts/host.ts";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import { button, solved, start } from "./steps.ts";

const MOST_GZIPPED_BYTES = 1_200_000;
/** Half of 2.5 s on a line of 1.6 Mbit/s. The other half is for connecting and painting. */
const MOST_BYTES_OF_THE_FIRST_PICTURE = 250_000;

const index = (): Buffer => readFileSync("dist/index.html");
const isOptimised = (): boolean => index().includes('name="build" content="release"');
const standIn = (page: Page) => page.locator("#loading");
const welcome = (page: Page) => page.getByTestId("welcome");

/** Holds back the files that match, and returns what lets them through. */
async function holdBack(page: Page, pattern: string): Promise<() => void> {
  let release = (): void => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

test("a newcomer is told what this is, and Start here leads to the first lesson", async ({
  page,
}) => {
  await start(page);
  await expect(welcome(page)).toContainText("elastic optical");
  await page.getByRole("link", { name: "Start here" }).click();
  await expect(page.getByRole("heading", { name: /Lesson 1/ })).toBeVisible();
  await page.getByRole("link", { name: "Workbench" }).click();
  await expect(page.getByLabel("Network", { exact: true })).toBeVisible();
  await expect(welcome(page)).toHaveCount(0);
});

test("the welcome can be closed, and does not come back", async ({ page }) => {
  await start(page);
  await button(page, "Close the welcome").click();
  await expect(welcome(page)).toHaveCount(0);
  await start(page);
  await expect(welcome(page)).toHaveCount(0);
});

for (const address of ["./?embed", "./#lesson=hierarchies"]) {
  test(`${address} shows neither the welcome nor the example`, async ({ page }) => {
    const release = await holdBack(page, "**/*.wasm");
    await page.goto(address);
    await expect(page.getByRole("progressbar")).toBeVisible();
    await expect(standIn(page).locator(".workspace")).toBeHidden();
    await expect(standIn(page).getByText("Start here")).toBeHidden();
    release();
    await solved(page);
    await expect(welcome(page)).toHaveCount(0);
  });
}

test("whoever comes back waits in their own colours, without the example", async ({ page }) => {
  await start(page, star());
  await page.getByText("Display", { exact: true }).click();
  await page.getByLabel("Colours").selectOption("Dark");
  const release = await holdBack(page, "**/*.wasm");
  await page.reload();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(standIn(page).locator(".workspace")).toBeHidden();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  release();
  await solved(page, 2);
});

for (const [width, height] of [
  [390, 780],
  [820, 1180],
  [1366, 768],
  [1920, 1000],
]) {
  test(`at ${width} pixels the page takes the place of its first picture`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    const describe = async (frame: string) => {
      const within = page.locator(frame);
      const drawing = within.locator(".map > svg:visible");
      return {
        map: await within.locator(".map").boundingBox(),
        routes: await drawing.locator("[data-from]").count(),
        figures: await within.locator(".figures > div").allTextContents(),
        trees: await within.locator(".tree > h3, .tree > div").allTextContents(),
        tabs: await within.locator(".top nav a").allTextContents(),
        welcome: await within.locator(".greeting p").textContent(),
      };
    };
    const release = await holdBack(page, "**/*.wasm");
    await page.goto("./");
    const { map: before, ...picture } = await describe("#loading");
    expect(picture.routes).toBeGreaterThan(0);
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(
      violations.filter(({ impact }) => impact === "serious" || impact === "critical"),
    ).toEqual([]);

    release();
    await solved(page);
    await expect(standIn(page)).toHaveCount(0);
    const { map: after, ...live } = await describe("body");
    expect(live).toEqual(picture);
    for (const side of ["x", "y", "width", "height"] as const) {
      expect(Math.abs((after?.[side] ?? NaN) - (before?.[side] ?? NaN)), side).toBeLessThan(4);
    }
  });
}

test("the progress bar counts what has arrived, and the solver comes beside the page", async ({
  page,
}) => {
  const release = await holdBack(page, "**/app_bg.wasm");
  await page.goto("./");
  const folder = await page.locator("meta[name=assets]").getAttribute("content");
  const size = (name: string): number => readFileSync(`dist/${folder}${name}`).length;
  const arrived = size("solver_bg.wasm") + size("land.json");
  await expect(page.getByRole("progressbar")).toHaveAttribute("value", `${arrived}`);
  await expect(page.getByRole("progressbar")).toHaveAttribute(
    "max",
    `${arrived + size("app_bg.wasm")}`,
  );
  await standIn(page).getByText("Start here").click();
  release();
  await expect(page.getByRole("heading", { name: /Lesson 1/ })).toBeVisible();
});

test("the first picture needs one small file", () => {
  expect(index().length).toBeLessThan(MOST_BYTES_OF_THE_FIRST_PICTURE);
  expect(index().toString()).not.toMatch(/rel="stylesheet"|<script[^>]* src=/);
});

test("the host of scripts/serve compresses", async () => {
  const server = await host("dist", 0, "/", { efficient: true });
  const chunks = await new Promise<Buffer[]>((resolve) => {
    get(server.address, { headers: { "accept-encoding": "gzip" } }, (response) => {
      resolve(response.toArray() as Promise<Buffer[]>);
    });
  });
  expect(gunzipSync(Buffer.concat(chunks)).equals(index())).toBe(true);
  await server.stop();
});

test.describe("the optimised build", () => {
  test.skip(() => !isOptimised(), "only scripts/build without flags is split and made small");

  test("answers the first click within its budget", async ({ page, site }) => {
    expect(await bytesUpToTheFirstClick(page, site)).toBeLessThanOrEqual(MOST_GZIPPED_BYTES);
  });

  test("leaves lessons, other networks and readers out of the first download", async ({ page }) => {
    await page.goto("./");
    const folder = await page.locator("meta[name=assets]").getAttribute("content");
    const read = (name: string): Buffer => readFileSync(`dist/${folder}${name}`);
    const first = Buffer.concat([read("app_bg.wasm"), read("solver_bg.wasm")]);
    for (const source of ["lessons/slots", "lessons/glossary", "networks/germany50"]) {
      expect(first.includes(readFileSync(`public/${source}.json`)), source).toBe(false);
    }
    expect(read("worker_bg.wasm").includes("windows-1252")).toBe(true);
    expect(first.includes("windows-1252")).toBe(false);
  });

  test.describe(() => {
    test.use({ tolerated: /Failed to load resource|Failed to fetch|Service Worker/ });

    test("says so when a part does not arrive, and tries again", async ({ page }) => {
      await start(page);
      await page.route("**/*.wasm", (route) => route.abort());
      await page.getByRole("link", { name: "Learn" }).click();
      await expect(page.getByRole("alert")).toContainText("could not be loaded");
      await page.getByLabel("Network", { exact: true }).selectOption("Germany, 50 nodes");
      await expect(page.getByTestId("notices")).toContainText("The network could not be opened");
      await page.unrouteAll();
      await page.getByLabel("Network", { exact: true }).selectOption("Germany, 50 nodes");
      await expect(page.getByTestId("map").locator("[data-node]")).toHaveCount(50);
      await page.getByRole("link", { name: "Learn" }).click();
      await expect(page.getByRole("heading", { name: "Glossary" })).toBeVisible();
    });
  });
});
