// Keeps one whole release for use offline. A release is stored completely or not at all, and its files lie in a
// folder of their own, so a page never meets another release's worker.

/** @type {{ folder: string, files: string[] }} scripts/finish.ts fills it in. */
const RELEASE = { folder: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
const prefix = `eoncast ${scope} `;
const cacheName = prefix + RELEASE.folder;

/** @returns {Promise<void>} */
async function install() {
  const page = await fetch(scope, { cache: "no-cache" });
  if (!page.ok || !(await page.clone().text()).includes(RELEASE.folder)) {
    throw new Error("the host is between two releases");
  }
  const cache = await caches.open(cacheName);
  await cache.addAll(RELEASE.files.map((file) => `${RELEASE.folder}/${file}`));
  await cache.put(scope, page);
  await worker.skipWaiting();
}

/**
 * The release before this one stays, for the tabs that are still running it.
 * @returns {Promise<void>}
 */
async function activate() {
  const earlier = [];
  for (const name of (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== cacheName,
  )) {
    if (await caches.match(scope, { cacheName: name })) {
      earlier.push(name);
    } else {
      await caches.delete(name);
    }
  }
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const address = new URL(request.url);
  const isPage = [scope, `${scope}index.html`].includes(address.origin + address.pathname);
  const stored = await (isPage
    ? caches.match(scope, { cacheName })
    : caches.match(request, { ignoreVary: true }));
  return stored ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
