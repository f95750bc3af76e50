import type { Page } from "@playwright/test";
import { readdirSync } from "node:fs";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import {
  button,
  click,
  downloadText,
  open,
  openFigures,
  save,
  saved,
  solved,
  start,
} from "./steps.ts";

/** Parses `text` as XML in the page, and counts the elements that only a name can have put there. */
function parseXml(page: Page, text: string): Promise<{ strays: number; content: string }> {
  return page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "text/xml");
    return {
      strays: parsed.querySelectorAll("script, b, parsererror").length,
      content: parsed.documentElement.textContent,
    };
  }, text);
}

function paste(page: Page, text: string): Promise<void> {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(text, "text/plain");
    dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, text);
}

function dropFile(page: Page, text: string): Promise<void> {
  return page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "links.txt"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, text);
}

test("odd names stay text in the page and in every export", async ({ page }) => {
  const scenario = star();
  const names = ["<script>", "=1+1", "Zürich"];
  for (const [at, name] of names.entries()) {
    scenario.nodes[at + 2].name = name;
  }
  scenario.name = '"><script>';
  scenario.modulations = [{ name: "<b>\nEnd", bits_per_hz: 8, reach_km: 1200 }];
  await start(page, scenario);
  await solved(page, 2);
  for (const name of names) {
    await expect(page.getByTestId("map").getByText(name, { exact: true })).toBeVisible();
  }
  await expect(page.locator("main script, main b")).toHaveCount(0);
  await openFigures(page);
  const figure = await downloadText(page, "Save SVG");
  expect((await downloadText(page, "Save PNG")).slice(1, 4)).toBe("PNG");
  await expect(page.locator("dialog script, dialog b")).toHaveCount(0);
  await button(page, "Close").click();
  const network = await save(page, "Network (GraphML)");
  for (const [item, text] of Object.entries({ figure, network })) {
    const { strays, content } = await parseXml(page, text);
    expect(strays, item).toBe(0);
    expect(
      names.filter((name) => content.includes(name)),
      item,
    ).toEqual(names);
  }
  expect(await save(page, "Plan (CSV)")).toMatch(/,'=1\+1,/);
  expect((await save(page, "ILP, exact (LP)")).match(/^End$/gim)).toHaveLength(1);
  expect((await saved(page)).nodes.slice(2).map(({ name }) => name)).toEqual(names);
});

test("other tools' files are opened, dropped and pasted, with a report", async ({ page }) => {
  await start(page);
  for (const name of readdirSync("tests/fixtures/import")) {
    await page.getByTestId("open-file").setInputFiles(`tests/fixtures/import/${name}`);
    if (name.endsWith(".csv")) {
      await button(page, "Open the network").click();
    }
    await expect(page.getByTestId("notices")).toContainText(new RegExp(`${name}: \\d+ nodes`));
  }
  const nodes = page.getByTestId("map").locator("[data-node]");
  await paste(page, "A;B;10,5\nB;C;20\nB;A;9");
  await button(page, "Open the network").click();
  await expect(page.getByTestId("notices")).toContainText("The pasted text: 3 nodes");
  await expect(nodes).toHaveCount(3);
  await dropFile(page, "A B 5\nB C 5\nC D 5\nD D 1");
  await expect(page.getByRole("dialog")).toContainText("self-loop");
  await button(page, "Open the network").click();
  await expect(nodes).toHaveCount(4);
  await open(page, "graph [\n node [ id 1 ]\n edge [ source 1 target 7 ]\n]", "broken.gml");
  await expect(page.getByRole("alert")).toContainText(/line 3.*"7"/);
  await click(page, "A");
  await button(page, "Destination").click();
  await click(page, "D");
  await solved(page, 2);
});
