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

test("numeric text may be in any script's digits", async () => {
  const text = "{{ v|add:1 }} {{ v|floatformat:1 }} {{ v|pluralize }} {% widthratio v 24 100 %} {{ wide|add:0 }}";
  expect(await plain(text, { v: "١٢", wide: "７𝟡" })).toBe("13 12.0 s 50 79");
});

test.each(["truncatechars", "truncatewords", "truncatechars_html", "truncatewords_html", "floatformat"])(
  "%s ignores text that is no count, and refuses None",
  async (name) => {
    expect(await plain(`{{ 1.25|${name}:"x" }}`, {})).toBe("1.25");
    expect((await failure(() => plain(`{{ 1.25|${name}:None }}`, {}))).message).toContain(`"${name}" needs a whole`);
  },
);

test("a list whose class says how it reads is printed that way, and can still be looped over", async () => {
  class Page extends Array {
    toString() {
      return "<Page 1 of 2>";
    }
  }
  const context = { page: Page.from([1, 2]), dict: { toString: "data" } };
  expect(await render("{{ page }} {{ page|join:',' }}", context)).toBe("&lt;Page 1 of 2&gt; 1,2");
  expect(await plain("{{ dict }}", context)).toBe("{'toString': 'data'}");
});

test("dates inside a list are written as Python writes them", async () => {
  expect(await plain("{{ v }}", { v: [new Date("2020-01-31T10:00:00Z"), new Date(1500)] })).toBe(
    "[datetime.datetime(2020, 1, 31, 10, 0, tzinfo=datetime.timezone.utc), " +
      "datetime.datetime(1970, 1, 1, 0, 0, 1, 500000, tzinfo=datetime.timezone.utc)]",
  );
});

test.each([
  ["America/New_York", "1969-07-20T20:17:00Z", "T", "EDT"],
  ["Asia/Tokyo", "1964-10-10T05:00:00Z", "e", "JST"],
  ["Africa/Casablanca", "2011-07-01T00:00:00Z", "T", "+01"],
  ["Europe/Paris", "1900-01-01T00:00:00Z", "c O", "1900-01-01T00:09:21+00:09:21 +0009"],
  ["UTC", "2020-01-31T10:00:00Z", 0, "Jan. 31, 2020"],
])("in %s, %s as %s is %s", async (timeZone, instant, format, expected) => {
  expect(await render("{{ v|date:format }}", { v: new Date(instant), format }, { timeZone })).toBe(expected);
});

test("custom filters and tags get 2.0 as a number", async () => {
  const sums = { filters: { plus: (a, b) => a + b }, tags: { sum: ({ args, kwargs }) => args[0] + kwargs.and } };
  const text = "{% load sums %}{{ 1|plus:2.0 }} {{ 2.0|plus:1 }} {% sum 1.0 and=1e1 %}";
  expect(await render(text, {}, { libraries: { sums } })).toBe("3 3 11");
});

test.each([
  [" é1 ", "False True False False False [é1 ]"],
  ["É1", "True False False False True [É1]"],
  ["½", "True False True False False [½]"],
  ["\t ", "False False False True False []"],
])("%j answers to Python's tests of text", async (v, expected) => {
  const text = "{{ v.isalnum }} {{ v.islower }} {{ v.isnumeric }} {{ v.isspace }} {{ v.isupper }} [{{ v.lstrip }}]";
  expect(await plain(text, { v })).toBe(expected);
});
