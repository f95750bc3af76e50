import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import { button, download, downloadText, openFigures, solved, start, type } from "./steps.ts";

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

/** An SVG file's width in millimetres, and the sizes of its type in points. */
function printed(svg: string): { mm: number; points: number[] } {
  const mm = Number(/ width="([\d.]+)mm"/.exec(svg)?.[1]);
  const units = Number(/viewBox="0 0 ([\d.]+)/.exec(svg)?.[1]);
  const sizes = [...svg.matchAll(/font-size="([\d.]+)"/g)].map(([, size]) => Number(size));
  const points = sizes.map((size) => Number(((size * mm * 72) / units / 25.4).toFixed(2)));
  return { mm, points: [...new Set(points)] };
}

const preview = (page: Page): Locator => page.getByTestId("preview");
const subject = (page: Page): Locator => page.getByLabel("Figure", { exact: true });

test("a figure has the width, the type and the lengths that were asked for", async ({ page }) => {
  await start(page, star());
  await solved(page, 2);
  await openFigures(page);
  expect(printed(await downloadText(page, "Save SVG"))).toEqual({ mm: 88, points: [8] });
  await expect(preview(page)).not.toContainText("300");
  await page.getByLabel("Link lengths").check();
  await expect(preview(page)).toContainText("300");

  await button(page, "Two columns").click();
  await type(page, "Font size", "9,5");
  const contents = { Map: "Data centre", Trees: "again", Spectrum: "S → X" };
  for (const [name, text] of Object.entries(contents)) {
    await subject(page).selectOption(name);
    const svg = await downloadText(page, "Save SVG");
    expect(printed(svg), name).toEqual({ mm: 181, points: [9.5] });
    expect(svg, name).toContain(text);
  }

  await type(page, "Width", "5");
  await expect(page.getByRole("dialog")).toContainText("Must be from 40 to 600 mm.");
  await type(page, "Width", "50");
  await expect(page.getByRole("dialog")).toContainText("at least 62 mm wide");
  await expect(button(page, "Save SVG")).toBeDisabled();
});

test("the PNG is light in the dark theme, and knows its size on paper", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await start(page, star());
  await solved(page, 2);
  await openFigures(page);
  const png = await download(page, button(page, "Save PNG"));
  const { width, height, pixels } = await decodePng(page, png);
  const perMetre = png.readUInt32BE(png.indexOf("pHYs") + 4);
  expect(perMetre * 0.0254).toBeCloseTo(600, 1);
  expect((width / perMetre) * 1000).toBeCloseTo(88, 1);
  expect(pixels["#ffffffff"], "the background").toBeGreaterThan((width * height) / 2);
  expect(pixels["#18212fff"], "nodes and names").toBeGreaterThan(1000);
  expect(pixels["#0072b2ff"], "the first hierarchy").toBeGreaterThan(5000);
  expect(pixels["#d55e00ff"], "the second hierarchy").toBeGreaterThan(5000);
});

test("Compare and Layers put their own picture first, and take it with them", async ({ page }) => {
  await start(page, star());
  await page.getByRole("link", { name: "Compare" }).click();
  await openFigures(page);
  await expect(preview(page)).toContainText("(d) SSM-LT");
  await button(page, "Close").click();

  await page.getByRole("link", { name: "Layers" }).click();
  await openFigures(page);
  await expect(subject(page).getByRole("option")).toHaveText(["Layer", "Map", "Trees", "Spectrum"]);
  await expect(preview(page)).toContainText("virtual source");
  await page.goBack();
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("the dialog works with the keyboard alone, and closes on a click outside", async ({
  page,
}) => {
  await start(page, star());
  await solved(page, 2);
  const menu = page.getByText("Save", { exact: true });
  await menu.press("Enter");
  for (const key of ["Tab", "Tab", "Enter"]) {
    await page.keyboard.press(key);
  }
  await expect(button(page, "Close")).toBeFocused();
  for (const key of ["Tab", "ArrowDown", "Tab", "Tab", "Space", "Control+z"]) {
    await page.keyboard.press(key);
  }
  await expect(preview(page).getByRole("img", { name: /trees/ })).toHaveAttribute("width", "181mm");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(menu).toBeFocused();
  await solved(page, 2);

  await openFigures(page);
  await expect(button(page, "Two columns")).toHaveAttribute("aria-pressed", "true");
  await page.mouse.click(2, 2);
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

for (const [look, width] of [
  ["light", 1366],
  ["dark", 375],
] as const) {
  test(`the dialog is accessible and fits: ${look}, ${width} pixels`, async ({ page }) => {
    await page.setViewportSize({ width, height: 740 });
    await page.goto(`./?${look}`);
    await solved(page);
    await openFigures(page);
    await expect(button(page, "Save PNG")).toBeInViewport({ ratio: 1 });
    const { violations } = await new AxeBuilder({ page }).include("dialog").analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });
}
