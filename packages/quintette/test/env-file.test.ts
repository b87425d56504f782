import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { afterEach, expect, test, vi } from "vitest";
import { loadEnvFile } from "../src/project/env-file.js";

const FILE = "T_FIRST=één\n# a comment\nexport T_QUOTED=\"a # b\"\nT_SINGLE='$x'\nT_SET=from the file\n";
const NAMES = ["T_FIRST", "T_QUOTED", "T_SINGLE", "T_SET"];

function load(bytes) {
  for (const name of NAMES) vi.stubEnv(name, name === "T_SET" ? "from outside" : undefined);
  const folder = temporaryFolder();
  writeFileSync(join(folder, ".env"), bytes);
  loadEnvFile(folder);
  return NAMES.map((name) => process.env[name]);
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["UTF-8", Buffer.from(FILE)],
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${FILE.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF${FILE}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${FILE}`, "utf16le").swap16()],
])("a .env file with %s is read, and the environment wins", (_name, bytes) => {
  expect(load(bytes)).toEqual(["één", "a # b", "$x", "from outside"]);
});

test.each(["latin1", "utf16le"] as const)("a file in unmarked %s is refused, not guessed at", (encoding) => {
  expect(() => load(Buffer.from(FILE, encoding))).toThrow("Save it as UTF-8");
});
