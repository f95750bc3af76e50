// What the browser tests share. Every test runs on dist/ under a sub-path, and fails on any error in the console
// and on any request to another host.
import { type Locator, type Page, test as base, expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { host } from "../../scripts/host.ts";

export { expect };

export interface Scenario {
  version: number;
  name?: string;
  spectrum?: { slots: number };
  modulations?: { name: string; bits_per_hz: number; reach_km: number }[];
  nodes: { id: string; name?: string; role?: string; x?: number; y?: number }[];
  links: { a: string; b: string; km: number; busy_ab?: number[]; busy_ba?: number[] }[];
  requests: { id?: string; destinations: string[]; gbps: number }[];
}

export const test = base.extend<{ tolerated: RegExp; watch: undefined }, { site: string; folder: string }>({
  folder: ["dist", { scope: "worker" }],
  site: [
    async ({ folder }, use) => {
      const { address, stop } = await host(folder, 0, "/course/lab/");
      await use(address);
      await stop();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  tolerated: [/Service Worker registration blocked/, { option: true }],
  watch: [
    async ({ context, tolerated }, use) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("console", (message) => void (["error", "warning"].includes(message.type()) && faults.push(message.text())));
      context.on("request", (request) => void (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url())));
      await use(undefined);
      expect(faults.filter((fault) => !tolerated.test(fault))).toEqual([]);
    },
    { auto: true },
  ],
});

/** The five-node example of docs/model.md: two slots for hierarchies, three for trees. */
export function star(): Scenario {
  return {
    version: 1,
    name: "Star",
    spectrum: { slots: 6 },
    modulations: [{ name: "short", bits_per_hz: 8, reach_km: 1200 }],
    nodes: [
      { id: "S", role: "dc", x: -300, y: 0 },
      { id: "X", x: 0, y: 0 },
      { id: "A", x: 200, y: 220 },
      { id: "B", x: 400, y: 0 },
      { id: "C", x: 200, y: -220 },
    ],
    links: [{ a: "S", b: "X", km: 100 }, ...["A", "B", "C"].map((b) => ({ a: "X", b, km: 300 }))],
    requests: [{ id: "r1", destinations: ["A", "B", "C"], gbps: 10 }],
  };
}

/** An empty grid with no splitters and many destinations, whose shortest routes no solver proves quickly. */
export function hard(): Scenario {
  const side = 16;
  const nodes = Array.from({ length: side * side }, (_, at) => ({ id: `${at}`, x: (at % side) * 50, y: Math.floor(at / side) * 50 }));
  const ends = nodes.flatMap((_, at) => [[at, at % side < side - 1 ? at + 1 : -1], [at, at + side]]).filter(([, to]) => nodes[to]);
  return {
    version: 1,
    nodes: [{ ...nodes[0], role: "dc" }, ...nodes.slice(1)],
    links: ends.map(([a, b]) => ({ a: `${a}`, b: `${b}`, km: 50 })),
    requests: [{ destinations: nodes.filter((_, at) => at % 7 === 3).map(({ id }) => id), gbps: 100 }],
  };
}

export function file(name: string, content: unknown): { name: string; mimeType: string; buffer: Buffer } {
  return { name, mimeType: "text/plain", buffer: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)) };
}

export async function open(page: Page, content: unknown, name = "scenario.json"): Promise<void> {
  await page.getByTestId("open-file").setInputFiles(file(name, content));
}

/** Loads the workbench, waits for the first example, and opens `scenario`. */
export async function start(page: Page, scenario?: Scenario): Promise<void> {
  await page.goto("./");
  await solved(page);
  if (scenario) {
    await open(page, scenario);
    await expect(page.getByTestId("notices")).toContainText("scenario.json");
  }
}

export async function solved(page: Page, maxSlot?: number): Promise<void> {
  if (maxSlot !== undefined) {
    await expect(page.getByTestId("result")).toHaveAttribute("data-max-slot", `${maxSlot}`);
  }
  await expect(page.getByTestId("result")).toHaveAttribute("data-status", "optimal");
}

export const button = (page: Page, name: string | RegExp): Locator => page.getByRole("button", { name, exact: true });
export const node = (page: Page, id: string): Locator => page.getByTestId("map").locator(`[data-node="${id}"]`);

export async function centre(target: Locator): Promise<[number, number]> {
  let middle: [number, number] = [NaN, NaN];
  // Pictures are redrawn as answers arrive, which may detach the element in between.
  await expect(async () => {
    await target.scrollIntoViewIfNeeded();
    const box = await target.boundingBox();
    middle = box ? [box.x + box.width / 2, box.y + box.height / 2] : middle;
    expect(box).not.toBeNull();
  }).toPass({ timeout: 30_000 });
  return middle;
}

export async function click(page: Page, ...ids: string[]): Promise<void> {
  for (const id of ids) {
    await page.mouse.click(...(await centre(node(page, id))));
  }
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

/** Drags over some slots of the fibre with this label. */
export async function paint(page: Page, fibre: string, first: number, last = first): Promise<void> {
  const label = (text: string): Locator => page.getByTestId("spectrum").getByText(text, { exact: true });
  await page.getByTestId("spectrum").hover();
  const [[from], [to], [, y]] = [await centre(label(`${first}`)), await centre(label(`${last}`)), await centre(label(fibre))];
  await drag(page, [from, y], [to, y]);
}

export async function type(page: Page, label: string, text: string): Promise<void> {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByLabel(label, { exact: true }).press("Enter");
}

export async function download(page: Page, trigger: Locator): Promise<Buffer> {
  const [saved] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFileSync(await saved.path());
}

/** The text of an item of the Save menu. */
export async function save(page: Page, item: string): Promise<string> {
  await page.getByText("Save", { exact: true }).click();
  return (await download(page, button(page, item))).toString();
}

export const saved = async (page: Page): Promise<Scenario> => JSON.parse(await save(page, "Scenario (JSON)")) as Scenario;

/** The output of the native command. */
export function native(flags: string[], input = ""): string {
  return execFileSync(process.env.EONCAST ?? "target/release/eoncast", flags, { input, encoding: "utf8", stdio: "pipe" });
}
