import { TemplateError } from "@quintette/templates";
import fc from "fast-check";
import { expect, test } from "vitest";
import { engineWith } from "./helpers.js";

const engine = engineWith({});
const settings = { seed: 5, numRuns: 400 };
const joined = (piece: fc.Arbitrary<string>, glue = "") =>
  fc.array(piece, { maxLength: 8 }).map((all) => all.join(glue));
const awkward = fc.constantFrom(
  "`",
  "${",
  "\\",
  "'",
  '"',
  "<%",
  "%>",
  "*/",
  "\u2028",
  "\r\n",
  "}}",
  "%}",
  "{ ",
  "\0",
  "$&",
);
const anyText = joined(fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 3 })));
const plainText = anyText.map((text) => text.replace(/\{(?! )/g, "{ "));

test("text comes out unchanged", () => {
  fc.assert(
    fc.property(plainText, (text) => engine.renderString(text) === text),
    settings,
  );
});

test("a value is never read as markup or as a template", () => {
  const entities = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'", "&amp;": "&" };
  const check = (value) => {
    const page = engine.renderString("{{ value }}", { value }) as string;
    expect(page).not.toMatch(/[<>"']/);
    expect(page.replace(/&[^;]+;/g, (entity) => entities[entity])).toBe(value);
  };
  fc.assert(fc.property(anyText, check), settings);
});

test("quoted text and names never become code", () => {
  const check = (raw) => {
    const text = raw.replace(/[\n}]/g, "");
    const name = `n${text.replace(/[\s"'|,]|\p{Cc}/gu, "")}`;
    const literal = `"${text.replace(/[\\"]/g, "\\$&")}"`;
    const source = `{% block ${name} %}{% for ${name} in "x" %}{{ ${literal} }}{% endfor %}{% firstof 1 as ${name} %}{% endblock %}`;
    expect(engine.renderString(source)).toBe(text);
  };
  fc.assert(fc.property(anyText, check), settings);
});

test("nested tags render as a model of them does", () => {
  const wrappers: [string, string, (text: string) => string][] = [
    ["{% if 1 %}", "{% else %}no{% endif %}", (text) => text],
    ["{% if 0 %}", "{% elif 1 %}yes{% endif %}", () => "yes"],
    ["{% for x in 'ab' %}", "{% endfor %}", (text) => text + text],
    ["{% for x in '' %}no{% empty %}", "{% endfor %}", (text) => text],
    ["{% with x=1 %}", "{% endwith %}", (text) => text],
    ["{% filter cut:'a' %}", "{% endfilter %}", (text) => text.replaceAll("a", "")],
  ];
  const { tree } = fc.letrec<{ tree: string[] }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      plainText.map((text) => [text, text]),
      fc
        .tuple(fc.constantFrom(...wrappers), fc.array(tie("tree"), { maxLength: 3 }))
        .map(([[open, close, model], children]) => [
          open + children.map(([source]) => source).join("") + close,
          model(children.map(([, output]) => output).join("")),
        ]),
    ),
  }));
  fc.assert(
    fc.property(tree, ([source = "", output]) => engine.renderString(source) === output),
    settings,
  );
});

test("any soup of tags renders, or fails with one of our errors and a line", () => {
  const names =
    "if for with block cycle firstof filter ifchanged regroup include extends load widthratio now lorem partial partialdef querystring verbatim";
  const word = fc.constantFrom(
    ..."a a.0 a|first a|add:a in as by not and == x=a 'b' ' 1 , | only silent reversed".split(" "),
  );
  const tag = fc
    .tuple(fc.constantFrom(...names.split(" ")), fc.array(word, { maxLength: 5 }), fc.boolean())
    .map(([name, words, isClosed]) => `{% ${name} ${words.join(" ")} %}${isClosed ? `{{ a }}{% end${name} %}` : ""}`);
  const soup = fc.array(
    fc.oneof(
      tag,
      tag,
      word.map((text) => `{{ ${text} }}`),
      awkward,
    ),
    { minLength: 1, maxLength: 2 },
  );
  const check = (pieces) => {
    try {
      return typeof engine.renderString(pieces.join(""), { a: [1, 2] }) === "string";
    } catch (error) {
      if (error instanceof TemplateError) return error.template !== undefined;
      throw error;
    }
  };
  fc.assert(fc.property(soup, check), { ...settings, numRuns: 3000 });
});
