import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { expect, test } from "vitest";
import { runSuite } from "../src/runner.js";

test("a dict keeps the order written, also where its keys look like numbers", async () => {
  const dir = temporaryFolder();
  const source = "{% for k, v in d.items %}{{ k }}{{ v }} {% endfor %}{{ d.2 }}";
  writeFileSync(
    join(dir, "templates.json"),
    `{"cases": [{"id": "order", "entry": "a", "templates": {"a": "${source}"},
      "context": {"d": {"b": "x", "2": {"$safe": "<"}, "1": "z"}}, "output": "bx 2< 1z <"}]}`,
  );
  expect(await runSuite("templates", { dir, databaseUrl: "" })).toEqual({ passed: 1, failures: [] });
});
