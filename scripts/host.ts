// A plain static host on loopback, for scripts/serve, the browser tests and the benchmark.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Host {
  address: string;
  stop: () => Promise<void>;
}

async function respond(
  folder: string,
  base: string,
  target: string,
  response: ServerResponse,
): Promise<void> {
  try {
    // Parsing resolves any "..", and nothing is decoded afterwards, so the path stays inside the folder.
    const path = new URL(target, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const body = await readFile(join(folder, path.startsWith(base) ? path.slice(base.length) : ""));
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" }).end(body);
  } catch {
    response.writeHead(404).end("not found");
  }
}

/** Serves `folder` under the path `base`. Port 0 takes any free port. */
export async function host(folder: string, port: number, base: string): Promise<Host> {
  const server = createServer(
    (request, response) => void respond(folder, base, request.url ?? "/", response),
  );
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
