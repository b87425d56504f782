import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { assertSameAnswer } from "../src/harness/answers.js";
import { BENCH, typescript } from "../src/harness/processes.js";
import { figuresOf, growthLines, timingTable } from "../src/harness/report.js";
import { readOptions } from "../src/options.js";

const measured = (op, contender, ...times) => ({ op, contender, rounds: times.map((cpu) => ({ cpu, wall: cpu })) });

test("answers may differ in the spelling of an entity, and not in what is escaped", () => {
  expect(() => assertSameAnswer("eta", "<p>&#x27;</p>\n<p>", "<p>&#39;</p><p>")).not.toThrow();
  expect(() => assertSameAnswer("eta", "<p>'</p>", "<p>&#39;</p>")).toThrow("eta differs from the floor");
  expect(() => assertSameAnswer("lucid", [[1]], [[1], [2]])).toThrow("lucid differs from the floor");
});

test("the figure is the best round, beside the floor of the same operation", () => {
  const all = [measured("get", "floor", 12, 10), measured("all", "floor", 200), measured("all", "quintette", 400, 300)];
  expect(figuresOf("orm", all)).toEqual({ "orm/get": { floor: 10 }, "orm/all": { floor: 200, quintette: 300 } });
  expect(timingTable(all)).toContain("| all | quintette | 300 | 1.5 |");
});

test("growth is by the row", () => {
  const all = [measured("all", "quintette", 100), measured("all-tenfold", "quintette", 1200)];
  expect(growthLines(all)).toEqual([expect.stringContaining("1.2 times as long")]);
});

test.each([
  [["orms"], 'There is no suite "orms". Choices: orm,'],
  [["--only", "quintet"], 'There is no contender "quintet"'],
  [["--rounds", "0"], "--rounds takes a whole number"],
  [["--json", "/no/such/folder/figures.json"], "/no/such/folder to exist"],
])("%j is refused before anything runs", (args, message) => {
  expect(() => readOptions(args)).toThrow(message);
});

test("a suite whose tool is missing is left out, with the reason", () => {
  const [node, ...args] = typescript("src/cli.ts", "page", "postgres");
  const { status, stdout } = spawnSync(node, args, { cwd: BENCH, env: { PATH: "", PYTHON: "none" }, encoding: "utf8" });
  expect(stdout).toContain("no Django");
  expect(stdout).toContain("Left out the page suite: wrk is not installed.");
  expect(stdout).toContain("Left out the postgres suite: TEST_POSTGRES_URL is not set");
  expect(status).toBe(0);
});
