// The whole scenario, and planning all its requests together.
import type { Page } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";
import { button, downloadText, native, save, solved, start, type } from "./steps.ts";

async function withRequests(page: Page, count: number): Promise<void> {
  await start(page);
  await page.getByRole("link", { name: "Requests" }).click();
  await type(page, "How many", `${count}`);
  await button(page, "Replace the requests").click();
  await expect(page.getByTestId("totals")).toContainText(`0 of ${count.toLocaleString("en")}`);
}

async function highestSlot(page: Page): Promise<number> {
  await expect(page.getByTestId("totals")).toHaveAttribute("data-max-slot");
  return Number(await page.getByTestId("totals").getAttribute("data-max-slot"));
}

test("together they end lower than in order, and check accepts the plans", async ({
  page,
}, info) => {
  await withRequests(page, 25);
  await button(page, "Serve all in order").click();
  const inOrder = await highestSlot(page);
  await type(page, "Time limit", "3");
  await page.getByTestId("plan-together").click();
  await expect(page.getByTestId("totals")).toHaveAttribute("data-status", /optimal|feasible/);
  const together = await highestSlot(page);
  expect(together).toBeLessThan(inOrder);

  const scenario = info.outputPath("scenario.json");
  writeFileSync(scenario, await save(page, "Scenario (JSON)"));
  const report = native(["check", scenario, "-"], await downloadText(page, "Plans (JSON)"));
  expect(report).toContain(`joint: all fit, with max_slot ${together}`);
  expect((await downloadText(page, "Table (CSV)")).trim().split("\n")).toHaveLength(26);

  await page.reload();
  await expect(page.getByText(`Serving in order ends at ${inOrder}.`)).toBeVisible();
  await button(page, "Request 3").hover();
  await expect(page.getByTestId("map").locator("[data-use]")).toHaveCount(0);
  await button(page, "Request 3").click();
  await expect(page.getByTestId("requests")).toContainText("allocated");
});

for (const way of ["Stop and keep", "leaving the view"]) {
  test(`${way} keeps the best plans so far, as one step`, async ({ page }) => {
    await withRequests(page, 150);
    await type(page, "Time limit", "600");
    await page.getByTestId("plan-together").click();
    await highestSlot(page);
    if (way === "Stop and keep") {
      await button(page, way).click();
    } else {
      await page.getByRole("link", { name: "Workbench" }).click();
      await expect(page.getByTestId("requests")).toContainText("allocated");
      await page.getByRole("link", { name: "Requests" }).click();
    }
    await expect(page.getByTestId("totals")).toHaveAttribute("data-status", /blocked|unknown/);
    await button(page, "Undo").click();
    await expect(page.getByTestId("totals")).toContainText("0 of 150");
  });
}

test("a list that cannot be drawn is refused, and thousands are paged", async ({ page }) => {
  await withRequests(page, 3000);
  await expect(page.getByText("1–30 of 3000")).toBeVisible();
  await type(page, "Most destinations", "99");
  await button(page, "Replace the requests").click();
  await expect(page.getByText("Destinations: 99 is not between 1 and 23.")).toBeVisible();
});

test("a baseline says what it is, and proves nothing", async ({ page }) => {
  await page.goto("./");
  await solved(page);
  await page.getByText("Advanced").click();
  await page.getByLabel("Method").selectOption("Member-Only");
  await expect(page.getByTestId("result")).toHaveAttribute("data-status", /feasible|unknown/);
  await expect(page.getByTestId("result")).toContainText("Member-Only is a baseline");
});
