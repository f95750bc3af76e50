// Starts the page, or says why it cannot start.
try {
  /** @type {unknown} */
  const app = await import(new URL("app.js", import.meta.url).href);
  await /** @type {{ default: () => Promise<unknown> }} */ (app).default();
} catch (error) {
  const placeholder = document.getElementById("loading");
  if (placeholder) {
    placeholder.textContent =
      `eoncast could not start: ${String(error)}. ` +
      "Check the connection and reload; your saved work is untouched.";
  }
  throw error;
}

export {};
