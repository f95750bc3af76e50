import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { guess } from "./learner.ts";
import { star } from "./scenarios.ts";
import { button, click, solved, start } from "./steps.ts";

/** Each view's fragment, and what brings it to a state with something on show. */
const VIEWS: Record<string, (page: Page) => Promise<void>> = {
  workbench: (page) => solved(page),
  requests: async (page) => {
    await button(page, "Serve all in order").click();
    await expect(page.getByTestId("totals")).toHaveAttribute("data-max-slot");
  },
  compare: (page) => expect(page.locator("[data-status]")).toHaveCount(4),
  layers: async (page) => {
    await page.getByTestId("rows").getByText("Each trail is within reach").click();
    await page.getByText("The size of the whole ILP").click();
    await expect(page.getByTestId("program")).toBeVisible();
  },
  experiments: async (page) => {
    await page.getByLabel("Study").selectOption("Table 12: modulations, US");
    await page.getByTestId("run").click();
    await expect(page.getByTestId("study")).toHaveAttribute("data-state", "done");
  },
  learn: (page) => expect(page.getByRole("heading", { name: "Glossary" })).toBeVisible(),
  "lesson=modulation": (page) => expect(page.getByRole("slider")).toBeVisible(),
  "lesson=auxiliary-graph": async (page) => {
    await button(page, "Next").click();
    await guess(page, 6);
    await button(page, "Do it for me").click();
    await expect(page.getByTestId("verdict")).toBeVisible();
  },
  "lesson=ilp": (page) => expect(page.getByTestId("weakened")).toContainText("A valid plan"),
  "exercise=return-trip": (page) => click(page, "Harbour", "Junction", "Harbour"),
  "exercise=one-more-centre": (page) =>
    expect(page.getByTestId("mark")).toHaveAttribute("data-score"),
  teach: async (page) => {
    await page.getByLabel("Task").selectOption("Design: place data centres");
  },
};

async function audit(page: Page, place: string): Promise<void> {
  // An outdated answer is faded on purpose, for the moment until it is replaced.
  await expect(page.locator(".stale")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const faults = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  expect.soft(faults, place).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect.soft(overflow, `${place} is too wide`).toBeLessThanOrEqual(0);
}

const SCREENS = [
  { look: "light", width: 1366, height: 768 },
  { look: "dark&projector", width: 1366, height: 768 },
  { look: "dark", width: 820, height: 1180 },
  { look: "light", width: 375, height: 740 },
];

for (const { look, width, height } of SCREENS) {
  test(`every view is accessible and fits: ${look}, ${width} pixels`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    for (const [view, prepare] of Object.entries(VIEWS)) {
      await page.goto(`./?${look}#${view}`);
      await prepare(page);
      await audit(page, view);
      for (const map of await page.getByTestId("map").all()) {
        const box = await map.boundingBox();
        expect(box?.width, `the map of ${view}`).toBeGreaterThan(width * 0.45);
      }
    }
  });
}

test("every pane is accessible, and each route has a text form", async ({ page }) => {
  await start(page, star());
  await solved(page, 2);
  const returningTrail = /^S, then X, then \w, then X, then \w: 1,000 km, 0 splits/;
  await expect(page.getByRole("button", { name: returningTrail })).toHaveCount(1);
  for (const pane of ["Reach", "Nodes", "Links", "Grid and formats"]) {
    await button(page, pane).click();
    await audit(page, pane);
  }
});

test("Help is one click away, and leads to the manual", async ({ page }) => {
  await start(page);
  await button(page, "Help").click();
  const help = page.getByRole("dialog");
  await expect(help).toContainText(/elastic optical network[^]*Molnár/);
  for (const { topic, words } of [
    { topic: "Tools and keys", words: "find a node" },
    { topic: "Rules", words: "at most one child" },
  ]) {
    await button(page, topic).click();
    await expect(help).toContainText(words);
    await audit(page, topic);
  }
  const [manual] = await Promise.all([
    page.waitForEvent("popup"),
    help.getByRole("link", { name: "The manual" }).click(),
  ]);
  await expect(manual.getByText("Safari clears it after seven days")).toBeVisible();
  const brokenLinks = await manual.evaluate(() =>
    [...document.querySelectorAll("a")]
      .filter(({ hash }) => hash !== "" && !document.getElementById(hash.slice(1)))
      .map(({ hash }) => hash),
  );
  expect(brokenLinks).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(help).toBeHidden();
  await page.keyboard.press("?");
  await expect(help).toBeVisible();
});
