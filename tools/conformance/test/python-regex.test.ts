import { expect, test } from "vitest";
import { pythonRegex } from "../src/forms/python-regex.js";

test.each([
  ["\\bab\\b", "é ab", "éab"],
  ["^a{,2}b$", "aab\n", "aaab"],
  ["^[^\\W\\d]+$", "éab", "a١"],
  ["^(?P<x>a)(?P=x)$", "aa", "ab"],
  ["^[]a-c.-]+$", "b]-.", "d"],
  ["^a{2$", "a{2", "aa"],
  ["(?m)^ab$", "x\nab\ny", "x\rab"],
])("%s has Python's meaning", (pattern, match, other) => {
  expect([match, other].map((text) => pythonRegex(pattern).test(text))).toEqual([true, false]);
});
