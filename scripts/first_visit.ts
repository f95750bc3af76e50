// What a first visit to the site in dist/ costs, for the benchmark and for the test of its size.
import { type Browser, type Page, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** Lighthouse's slow phone: 1.6 Mbit/s, 150 ms there and back, and a quarter of the processor's speed. */
const SLOW_LINE = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
};
const SLOWDOWN = 4;

/**
 * Loads the site and clicks a destination. Gives the gzipped size of all that was asked for until that was answered.
 * The page must block service workers, which go on to fetch the rest in the background.
 */
export async function bytesUpToTheFirstClick(page: Page, address: string): Promise<number> {
  const requested: string[] = [];
  page.context().on("request", (request) => requested.push(request.url()));
  await page.goto(address);
  const result = page.getByTestId("result");
  await expect(result).toHaveAttribute("data-status", "optimal", { timeout: 60_000 });
  await page.getByTestId("map").locator("[data-node]", { hasText: "Atlanta" }).click();
  await expect(page.getByTestId("trees")).toContainText("Atlanta", { timeout: 60_000 });
  await expect(result).toHaveAttribute("data-status", "optimal", { timeout: 60_000 });

  let bytes = 0;
  for (const url of requested) {
    bytes += gzipSync(readFileSync(`dist/${url.slice(address.length) || "index.html"}`)).length;
  }
  return bytes;
}

/** Seconds until the solved example has been painted, and until the page has solved it itself. */
export async function timeASlowVisit(
  browser: Browser,
  address: string,
): Promise<{ picture: number; answer: number }> {
  const page = await browser.newPage({
    serviceWorkers: "block",
    viewport: { width: 390, height: 780 },
    isMobile: true,
  });
  const tools = await page.context().newCDPSession(page);
  await tools.send("Network.enable");
  await tools.send("Network.emulateNetworkConditions", SLOW_LINE);
  await tools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  // The second frame after the whole document has been read begins once the first has been painted.
  await page.addInitScript(`
    addEventListener("DOMContentLoaded", () => {
      requestAnimationFrame(() => requestAnimationFrame(() => performance.mark("picture")));
      new MutationObserver(() => performance.mark("answer"))
        .observe(document.body, { subtree: true, attributeFilter: ["data-status"] });
    });
  `);
  await page.goto(address);
  await page.locator("[data-status]").waitFor({ timeout: 120_000 });
  const [picture, answer] = await page.evaluate(() =>
    ["picture", "answer"].map((name) => performance.getEntriesByName(name)[0].startTime / 1000),
  );
  await page.close();
  return { picture, answer };
}
