// Fetches the parts of the app that only some pages need.
import { site } from "./site.js";

// The server's `component = "we-bench"` is the file we-bench.page.vue, in any folder.
const PAGES = Object.entries(import.meta.glob("../**/*.page.vue", { import: "default" }));

// A browser never tries a failed import again, so the files are first brought into its cache.
export async function load(name, importer) {
  await site.fetchPart(name);
  return importer();
}

export function loadPage(component) {
  const [, importer] = PAGES.find(([path]) => path.endsWith(`/${component}.page.vue`));
  return load(`${component}.page`, importer);
}
