import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/", "dist/"] },
  js.configs.recommended,
  { files: ["**/page/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["apps/web/*.js"], languageOptions: { globals: globals.node } },
];
