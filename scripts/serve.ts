// Serves dist/ on the given port until it is stopped.
import { host } from "./host.ts";

try {
  console.log(`eoncast is at ${(await host("dist", Number(process.argv[2]), "/")).address}`);
} catch (error) {
  console.error(`eoncast: cannot serve on port ${process.argv[2]} (${String(error)}); set PORT to another`);
  process.exitCode = 1;
}
