import css from "@eslint/css";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import vue from "eslint-plugin-vue";
import globals from "globals";

export default defineConfig(
  globalIgnores(["dashboard/built"]),
  {
    files: ["**/*.{js,vue}"],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" },
  },
  {
    files: ["**/*.vue"],
    // Prettier sees to the layout.
    extends: [vue.configs["flat/recommended"], vue.configs["no-layout-rules"]],
    rules: {
      "vue/no-undef-components": "error",
      "vue/no-unused-emit-declarations": "error",
      "vue/no-v-html": "error", // users' text stays text
      // Props are the server's descriptions, whose form the Python side gives.
      "vue/require-default-prop": "off",
      "vue/require-prop-types": "off",
    },
  },
  {
    // The lab's templates run in Solara, on its Vue 2, which gives them their data and events.
    files: ["dashboard/lab/*.vue"],
    rules: { "vue/multi-word-component-names": "off", "vue/no-v-for-template-key-on-child": "off" },
  },
  // As in Python, imports run from a feature to the widgets, and from there to the shell.
  ...[
    ["dashboard/*/*", "^\\.\\./(?!shell/|widgets/)"],
    ["dashboard/shell/*", "^\\.\\./"],
  ].map(([folder, regex]) => ({
    files: [`${folder}.{js,vue}`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex }] }] },
  })),
  {
    files: ["**/*.css"],
    language: "css/css",
    plugins: { css },
    extends: ["css/recommended"],
    // Without accent-color, a slider only has the browser's own colour.
    rules: { "css/use-baseline": ["error", { allowProperties: ["accent-color"] }] },
  },
);
