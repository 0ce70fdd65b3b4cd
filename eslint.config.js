import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["pkg", "dist", "**/target"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["www/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: ["**/js/*"], message: 'Import "truecurve/…" or "#shared".' }] },
      ],
    },
  },
);
