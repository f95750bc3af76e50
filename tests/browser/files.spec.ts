import type { Page } from "@playwright/test";
import { readdirSync } from "node:fs";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import { button, click, download, open, save, saved, solved, start } from "./steps.ts";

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

interface Picture {
  width: number;
  height: number;
  /** How many pixels have each colour, by `#rrggbbaa`. */
  pixels: Record<string, number | undefined>;
}

function decodePng(page: Page, png: Buffer): Promise<Picture> {
  return page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes], { type: "image/png" }));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    if (!context) {
      throw new Error("there is no canvas");
    }
    context.drawImage(image, 0, 0);
    const data = new DataView(context.getImageData(0, 0, width, height).data.buffer);
    const counts = new Map<number, number>();
    for (let at = 0; at < data.byteLength; at += 4) {
      const colour = data.getUint32(at);
      counts.set(colour, (counts.get(colour) ?? 0) + 1);
    }
    const pixels: Record<string, number> = {};
    for (const [colour, count] of counts) {
      pixels[`#${colour.toString(16).padStart(8, "0")}`] = count;
    }
    return { width, height, pixels };
  }, png.toString("base64"));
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

test("the PNG shows the network and its routes, at three times the SVG's size", async ({
  page,
}) => {
  await start(page, star());
  await solved(page, 2);
  const svgSize = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(await save(page, "Map (SVG)"));
  await page.getByText("Save", { exact: true }).click();
  const png = await download(page, button(page, "Map (PNG)"));

  const { width, height, pixels } = await decodePng(page, png);
  expect([width / 3, height / 3]).toEqual(svgSize?.slice(1).map(Number));
  expect(pixels["#ffffffff"], "the background").toBeGreaterThan((width * height) / 2);
  expect(pixels["#18212fff"], "nodes and names").toBeGreaterThan(1000);
  expect(pixels["#0072b2ff"], "the first hierarchy").toBeGreaterThan(5000);
  expect(pixels["#d55e00ff"], "the second hierarchy").toBeGreaterThan(5000);
});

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
  for (const item of ["Map (SVG)", "Network (GraphML)"]) {
    const { strays, content } = await parseXml(page, await save(page, item));
    expect(strays, item).toBe(0);
    expect(
      names.filter((name) => content.includes(name)),
      item,
    ).toEqual(names);
  }
  expect(await save(page, "Plan (CSV)")).toMatch(/,'=1\+1,/);
  expect((await save(page, "ILP, exact (LP)")).match(/^End$/gim)).toHaveLength(1);
  expect((await saved(page)).nodes.slice(2).map(({ name }) => name)).toEqual(names);
  expect((await save(page, "Map (PNG)")).slice(1, 4)).toBe("PNG");
});

test("other tools' files are opened, dropped and pasted, with a report", async ({ page }) => {
  await start(page);
  for (const name of readdirSync("tests/fixtures/import")) {
    await page.getByTestId("open-file").setInputFiles(`tests/fixtures/import/${name}`);
    await expect(page.getByTestId("notices")).toContainText(new RegExp(`${name}: \\d+ nodes`));
  }
  const nodes = page.getByTestId("map").locator("[data-node]");
  await paste(page, "A;B;10,5\nB;C;20\nB;A;9");
  await expect(page.getByTestId("notices")).toContainText("The pasted text: 3 nodes");
  await expect(nodes).toHaveCount(3);
  await dropFile(page, "A B 5\nB C 5\nC D 5\nD D 1");
  await expect(nodes).toHaveCount(4);
  await expect(page.getByTestId("notices")).toContainText("self-loop");
  await open(page, "graph [\n node [ id 1 ]\n edge [ source 1 target 7 ]\n]", "broken.gml");
  await expect(page.getByRole("alert")).toContainText(/line 3.*"7"/);
  await click(page, "A");
  await button(page, "Destination").click();
  await click(page, "D");
  await solved(page, 2);
});
