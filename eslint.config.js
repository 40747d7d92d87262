import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/", "results/", "reports/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  {
    files: ["estimator/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]",
          message: "Users' text must stay text: use dom.js.",
        },
        {
          selector: "ImportNamespaceSpecifier, ImportDefaultSpecifier",
          message: "The page joins its modules into one scope: import by name.",
        },
      ],
    },
  },
  // The tests run in Node.js and send functions into the page.
  {
    files: ["tests/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
