// Drives the system's Firefox and WebKitGTK, which Playwright cannot: it needs builds of its own.
import { expect } from "@playwright/test";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, type Server, createServer } from "node:net";
import puppeteer from "puppeteer-core";
import type { Point } from "./steps.ts";

const SCREEN = { width: 1366, height: 900 };

export interface Driver {
  version: string;
  goto: (address: string) => Promise<void>;
  /** The value of an expression in the page. */
  evaluate: <T>(expression: string) => Promise<T>;
  /** Presses the mouse at the first point, moves through the others, and lets go. */
  stroke: (points: Point[]) => Promise<void>;
  close: () => Promise<void>;
}

/** A port on loopback that drops every connection. */
async function deadEnd(): Promise<{ server: Server; port: number }> {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, port: (server.address() as AddressInfo).port };
}

export async function firefox(executablePath: string): Promise<Driver> {
  // Whatever Firefox would still ask of other hosts ends at this proxy.
  const proxy = await deadEnd();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    defaultViewport: SCREEN,
    timeout: 90_000,
    extraPrefsFirefox: {
      "app.normandy.enabled": false,
      "app.update.enabled": false,
      "browser.safebrowsing.malware.enabled": false,
      "browser.safebrowsing.phishing.enabled": false,
      "datareporting.policy.dataSubmissionEnabled": false,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "toolkit.telemetry.enabled": false,
      "network.proxy.type": 1,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxy.port,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxy.port,
    },
  });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    goto: async (address) => void (await page.goto(address, { timeout: 90_000 })),
    evaluate: <T>(expression: string) => page.evaluate(expression) as Promise<T>,
    async stroke([first, ...others]) {
      await page.mouse.move(first.x, first.y);
      await page.mouse.down();
      for (const { x, y } of others) {
        await page.mouse.move(x, y);
      }
      await page.mouse.up();
    },
    async close() {
      await browser.close();
      proxy.server.close();
    },
  };
}

/** A screen for WebKitGTK, which has no headless mode. */
async function virtualScreen(): Promise<{ server: ChildProcess; display: string }> {
  const size = `${SCREEN.width}x${SCREEN.height}x24`;
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", size], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = (await once(server.stdout, "data")) as [Buffer];
  return { server, display: `:${number.toString().trim()}` };
}

export async function webkit(driverPath: string): Promise<Driver> {
  const screen = await virtualScreen();
  const { server, port } = await deadEnd();
  await once(server.close(), "close");
  const driver = spawn(driverPath, [`--port=${port}`], {
    env: { ...process.env, DISPLAY: screen.display, GDK_BACKEND: "x11" },
    stdio: "ignore",
  });
  const stop = (): void => void [driver.kill(), screen.server.kill()];

  async function command<T>(method: string, path: string, body?: unknown): Promise<T> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = (await response.json()) as { value: T };
    if (!response.ok) {
      throw new Error(`WebKit refused ${path}: ${JSON.stringify(value)}`);
    }
    return value;
  }

  try {
    await expect(() => command("GET", "/status")).toPass({ timeout: 30_000 });
    // Without options, the driver starts the MiniBrowser that it was packaged with.
    const { sessionId, capabilities } = await command<{
      sessionId: string;
      capabilities: { browserVersion: string };
    }>("POST", "/session", { capabilities: {} });
    const post = <T>(path: string, body: unknown): Promise<T> =>
      command("POST", `/session/${sessionId}/${path}`, body);
    await post("window/rect", SCREEN);
    return {
      version: `WebKitGTK ${capabilities.browserVersion}`,
      goto: (url) => post("url", { url }),
      evaluate: (expression) => post("execute/sync", { script: `return ${expression}`, args: [] }),
      stroke(points) {
        const [first, ...others] = points.map(({ x, y }) => ({ type: "pointerMove", x, y }));
        const actions = [
          first,
          { type: "pointerDown", button: 0 },
          ...others,
          { type: "pointerUp", button: 0 },
        ];
        return post("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
      },
      close: () => command<void>("DELETE", `/session/${sessionId}`).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
