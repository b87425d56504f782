import { expect, test } from "vitest";
import { exampleFaults } from "../src/docs.js";
import { codeBlocks } from "../src/markdown.js";

const page = (...blocks) => blocks.map((code) => `Text.\n\`\`\`ts\n${code}\n\`\`\`\n`).join("");

test("the blocks of a page are one module, and an error names its line in the page", () => {
  expect(exampleFaults(page("const a = 1;", "const b: string = a;"))).toEqual([
    "7: Type 'number' is not assignable to type 'string'.",
  ]);
});

test("a name may be imported again, but not from another module", () => {
  const first = 'import { join } from "node:path";\nimport fs from "node:fs";';
  expect(exampleFaults(page(first, first, 'import { join, sep } from "node:path";\njoin(sep);'))).toEqual([]);
  expect(exampleFaults(page(first, 'import { join } from "node:path/posix";'))).toContainEqual(
    expect.stringContaining("Duplicate identifier 'join'"),
  );
});

test("a block that names a file is a module of its own", () => {
  const file = "// shop/price.ts\nexport const price = 1;";
  expect(exampleFaults(page(file, 'import { price } from "./shop/price.js";\nprice.toFixed();'))).toEqual([]);
  expect(exampleFaults(page(file, "price;"))).toEqual(["8: Cannot find name 'price'."]);
});

test("blocks are found in lists and with CRLF, and not inside a longer fence", () => {
  const markdown = "1. Do\r\n   ```html\r\n   {# a.html #}\r\n   ```\r\n````md\n```ts\nx\n```\n````\n";
  expect(codeBlocks(markdown)).toEqual([
    { language: "html", line: 3, code: "{# a.html #}\n", file: "a.html" },
    { language: "md", line: 6, code: "```ts\nx\n```\n", file: undefined },
  ]);
});
