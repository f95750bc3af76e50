import { readFileSync, readdirSync } from "node:fs";
import { button, click, download, expect, open, save, saved, solved, star, start, test, type } from "./support.ts";

const frozen = (name: string): string => readFileSync(`tests/fixtures/v1/${name}`, "utf8").trim();

test("two tabs that change the same scenario keep both versions", async ({ page, context }) => {
  await start(page, star());
  const other = await context.newPage();
  await other.goto("./");
  await solved(other, 2);
  await type(other, "Bit rate", "100");
  await solved(other, 4);
  await click(page, "A");
  await expect(page.getByRole("alert")).toContainText("Both versions are kept");
  await Promise.all([page.reload(), other.reload()]);
  await Promise.all([solved(page, 1), solved(other, 4)]);
});

test("a save that cannot be read is kept for download", async ({ page }) => {
  await start(page);
  await page.evaluate(() => localStorage.setItem("eoncast.work.old", '{"version": 1, "saved'));
  await page.reload();
  await click(page, "10");
  expect((await download(page, button(page, "Download it"))).toString()).toBe('{"version": 1, "saved');
  expect(await page.evaluate(() => localStorage.getItem("eoncast.work.old"))).toBe('{"version": 1, "saved');
});

for (const cause of ["full", "turned off"]) {
  test(`storage that is ${cause} gives a warning`, async ({ page }) => {
    await page.addInitScript((cause) => {
      const refuse = (): never => {
        throw new DOMException("refused");
      };
      if (cause === "full") {
        Storage.prototype.setItem = refuse;
      } else {
        Object.defineProperty(window, "localStorage", { get: refuse });
      }
    }, cause);
    await start(page);
    await expect(page.getByRole("alert")).toContainText(`storage is ${cause}`);
  });
}

test("a link leaves the visitor's own work, and a cut-off link says so", async ({ page }) => {
  await start(page, star());
  await page.goto(`./#${frozen("scenario-link.txt").slice(0, -9)}`);
  await expect(page.getByRole("alert")).toContainText("cut off");
  await solved(page, 2);
  await page.goto(`./#${frozen("scenario-link.txt")}`);
  await expect(page.getByRole("radio", { name: "SSM-LT" })).toBeChecked();
  expect(await saved(page)).toEqual(JSON.parse(frozen("scenario.json")));
  await page.reload();
  await page.getByText("Your other work").click();
  await page.getByTestId("saved-work").getByRole("button", { name: /^Star/ }).click();
  await solved(page, 2);
});

test("going back to a shared address does not undo later work", async ({ page }) => {
  await start(page, star());
  await page.getByTestId("share").click();
  await page.getByRole("link", { name: "Workbench" }).click();
  await click(page, "A");
  await solved(page, 1);
  await page.goBack();
  await expect(page).not.toHaveURL(/#/);
  expect((await saved(page)).requests[0].destinations).toEqual(["B", "C"]);
});

test("an autosave of version 1 opens whole", async ({ page }) => {
  await page.addInitScript((text) => localStorage.setItem("eoncast.work.1", text), frozen("autosave.json"));
  await start(page);
  expect(await saved(page)).toEqual(JSON.parse(frozen("scenario.json")));
});

test("odd names stay text in the page and in every export", async ({ page }) => {
  const [scenario, names] = [star(), ["<script>", "=1+1", "Zürich"]];
  names.forEach((name, at) => (scenario.nodes[at + 2].name = name));
  scenario.name = '"><script>';
  scenario.modulations = [{ name: "<b>\nEnd", bits_per_hz: 8, reach_km: 1200 }];
  await start(page, scenario);
  await solved(page, 2);
  for (const name of names) {
    await expect(page.getByTestId("map").getByText(name, { exact: true })).toBeVisible();
  }
  await expect(page.locator("main script, main b")).toHaveCount(0);
  for (const item of ["Map (SVG)", "Network (GraphML)"]) {
    const parse = (text: string): [number, string] => {
      const parsed = new DOMParser().parseFromString(text, "text/xml");
      return [parsed.querySelectorAll("script, b, parsererror").length, parsed.documentElement.textContent];
    };
    const [strays, text] = await page.evaluate(parse, await save(page, item));
    expect([strays, names.filter((name) => text.includes(name))]).toEqual([0, names]);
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
  for (const [kind, text, nodes] of [["paste", "A;B;10,5\nB;C;20\nB;A;9", 3], ["drop", "A B 5\nB C 5\nC D 5\nD D 1", 4]] as const) {
    await page.evaluate(([kind, text]) => {
      const data = new DataTransfer();
      data.items.add(...((kind === "drop" ? [new File([text], "links.txt")] : [text, "text/plain"]) as [File]));
      dispatchEvent(kind === "drop" ? new DragEvent(kind, { dataTransfer: data }) : new ClipboardEvent(kind, { clipboardData: data }));
    }, [kind, text]);
    await expect(page.getByTestId("map").locator("[data-node]")).toHaveCount(nodes);
  }
  await expect(page.getByTestId("notices")).toContainText("self-loop");
  await open(page, "graph [\n node [ id 1 ]\n edge [ source 1 target 7 ]\n]", "broken.gml");
  await expect(page.getByRole("alert")).toContainText(/line 3.*"7"/);
  await click(page, "A");
  await button(page, "Destination").click();
  await click(page, "D");
  await solved(page, 2);
});
