// batch/build.py runs this, and dashboard/shell/assets.py serves what it makes.
import { readFileSync } from "node:fs";

import vue from "@vitejs/plugin-vue";
import { defineConfig } from "vite";

// By their name in the build. Vite itself gathers only the licences of scripts, and no notices.
const COPIED = {
  "countries.json": "node_modules/world-atlas/countries-110m.json",
  "favicon.svg": "dashboard/shell/favicon.svg",
  "licenses/echarts-NOTICE.txt": "node_modules/echarts/NOTICE",
  "licenses/echarts-d3.txt": "node_modules/echarts/licenses/LICENSE-d3",
  "licenses/roboto.txt": "node_modules/@fontsource/roboto/LICENSE",
  "licenses/world-atlas.txt": "node_modules/world-atlas/LICENSE",
};

const copy = {
  name: "copy",
  generateBundle() {
    for (const [fileName, path] of Object.entries(COPIED)) {
      this.emitFile({ type: "asset", fileName, source: readFileSync(path) });
    }
  },
};

export default defineConfig({
  base: "./", // a proxy may show the app under any path
  // Prettier may turn a space between two tags into a line break, which must still part the words.
  plugins: [vue({ template: { compilerOptions: { whitespace: "preserve" } } }), copy],
  build: {
    target: ["safari15.4", "chrome105", "firefox121"], // as page.html.j2 demands
    outDir: "dashboard/built",
    assetsDir: "",
    manifest: "manifest.json",
    license: { fileName: "licenses/scripts.txt" },
    cssCodeSplit: false, // pages share classes, and all styles together are small
    modulePreload: false, // shell/loading.js fetches a page's files, and does not give up
    rolldownOptions: {
      input: { app: "dashboard/shell/start.js" },
      output: { entryFileNames: "[name]-[hash].js" },
    },
  },
});
