import { expect, test } from "vitest";
import { failure, render } from "./helpers.js";

const plain = (text, context) => render(text, context, { autoescape: false });

test.each([
  ["<b>AT&T</b> &#38 &#x2g &amp; & &1", "AT&T; &#38; &#x2;g &amp; & &1"],
  ["AT&T rules", "AT&T rules"],
  ["<br>Q&amp", "Q&amp"],
  ["<style>a&b c</style>", "a&b c"],
])("striptags closes character references as Django does: %s", async (v, expected) => {
  expect(await plain("{{ v|striptags }}", { v })).toBe(expected);
});

test("the views of a dict can be looped over and counted, and have no positions", async () => {
  const d = { a: 1, b: 2 };
  const text = `[{{ d.items.0 }}{{ d.keys.1 }}] {{ d.values|length }} {{ d.keys|slice:":1"|join:"" }} {{ d.items }}`;
  expect(await plain(text, { d })).toBe("[] 2 ab dict_items([('a', 1), ('b', 2)])");
  expect((await failure(() => plain("{{ d.keys|first }}", { d }))).message).toContain("no positions");
});

test("pprint sorts keys and keeps to 80 columns", async () => {
  const word = "x".repeat(30);
  expect(await plain("{{ v|pprint }}", { v: { b: [1, null], a: "it's" } })).toBe(`{'a': "it's", 'b': [1, None]}`);
  expect(await plain("{{ v|pprint }}", { v: { b: [word, word, word], a: 1 } })).toBe(
    `{'a': 1,\n 'b': ['${word}',\n       '${word}',\n       '${word}']}`,
  );
  expect(await plain("{{ v|pprint }}", { v: `${word} ${word} ${word}` })).toBe(`('${word} ${word} '\n '${word}')`);
});
