// Keeps whole releases for use offline. A release is stored completely or not at all, and its files lie in a
// folder of their own, so a page never meets another release's worker.

/** @type {{ folder: string, files: string[] }} scripts/finish.ts fills it in. */
const RELEASE = { folder: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
/** Caches are shared by the whole origin, where there may be other copies of the site. */
const prefix = `eoncast ${scope} `;
const cacheName = prefix + RELEASE.folder;

/**
 * Fetches a file as a response with no history: a browser refuses a page that came by way of a redirect.
 * @param {string} path
 * @param {RequestCache} cache
 * @returns {Promise<Response>}
 */
async function fetchCopy(path, cache) {
  const response = await fetch(scope + path, { cache });
  if (!response.ok) {
    throw new Error(`the host did not send ${path}`);
  }
  const headers = new Headers(response.headers);
  // They describe the bytes on the line, and not the copy.
  headers.delete("content-encoding");
  headers.delete("content-length");
  return new Response(await response.blob(), { headers });
}

/** @returns {Promise<void>} */
async function install() {
  const page = await fetchCopy(`index.html?release=${RELEASE.folder}`, "no-cache");
  if (!(await page.clone().text()).includes(RELEASE.folder)) {
    throw new Error("the host is between two releases");
  }
  const cache = await caches.open(cacheName);
  // One at a time, which leaves room on a slow line for what the user asks for.
  for (const name of RELEASE.files) {
    const path = `${RELEASE.folder}/${name}`;
    // An earlier try may have been cut short.
    if (await cache.match(scope + path, { ignoreVary: true })) {
      continue;
    }
    const file = await fetchCopy(path, "default");
    if (!name.endsWith(".html") && file.headers.get("content-type")?.includes("html")) {
      throw new Error(`the host sent a page in place of ${path}`);
    }
    await cache.put(scope + path, file);
  }
  await cache.put(scope, page);
  await worker.skipWaiting();
}

/**
 * A release stays while a tab holds the lock of its name. So does the last one, for a tab that is only just opening.
 * @returns {Promise<void>}
 */
async function activate() {
  const { held = [] } = await worker.navigator.locks.query();
  const earlier = [];
  for (const name of await caches.keys()) {
    if (!name.startsWith(prefix) || name === cacheName) {
      continue;
    }
    if (await caches.match(scope, { cacheName: name })) {
      earlier.push(name);
    } else {
      await caches.delete(name);
    }
  }
  const unused = earlier.slice(0, -1).filter((name) => !held.some((lock) => lock.name === name));
  await Promise.all(unused.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} address Where its answer is stored.
 * @param {string} folder That of its release.
 * @returns {Promise<Response>}
 */
async function answer(request, address, folder) {
  const stored = await caches.match(address, { cacheName: prefix + folder, ignoreVary: true });
  return stored ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
// Whatever else lies under the scope, such as another copy of the site, is left to the browser.
worker.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  const [folder] = address.slice(scope.length).split("/");
  if (address === scope || address === `${scope}index.html`) {
    event.respondWith(answer(event.request, scope, RELEASE.folder));
  } else if (address.startsWith(`${scope}assets-`)) {
    event.respondWith(answer(event.request, address, folder));
  }
});
