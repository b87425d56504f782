import { expect, test } from "vitest";
import { readmeExample } from "../src/readme.js";
import { rootManifestFaults } from "../src/root-manifest.js";

test("a README gives its first example and what to install for it", () => {
  const readme =
    "```sh\nnpm install -D a \\\n  b # or c\nnpm install d && npm start\n```\n```ts\none\n```\n```ts\ntwo\n```";
  expect(readmeExample(readme)).toEqual({ installs: ["a", "b", "d"], example: "one\n" });
  expect(() => readmeExample("Words only.")).toThrow("no ```ts example");
});

test("the root manifest must have each package and what it needs, and no more", () => {
  const dependencies = { "@quintette/urls": "^0.1.0", zod: "^4.0.0" };
  const packed = [
    { id: "a", folder: "", manifest: { name: "@quintette/a", version: "0.1.0", exports: {}, dependencies } },
  ];
  const right = { "@quintette/a": "file:built/a", zod: "^4.0.0" };
  expect(rootManifestFaults({ dependencies: right }, packed)).toEqual([]);
  expect(rootManifestFaults({ dependencies: { ...right, zod: "^3.0.0", eta: "*" } }, packed)).toEqual([
    expect.stringContaining('"zod": "^4.0.0"'),
    expect.stringContaining('"eta", which no package needs'),
  ]);
});
