import { describe, expect, test } from "vitest";
import { engineWith, failure, render } from "./helpers.js";

describe("errors", () => {
  test("a syntax error gives the template, the line, an excerpt and the likely name", async () => {
    const error = await failure(() => engineWith({ "a.html": "one\ntwo\n{{ x|uper }}\nfour" }).render("a.html"));
    expect(error.message).toContain('There is no filter "uper". Did you mean "upper"?');
    expect(error.message).toContain("In a.html, line 3:");
    expect(error.template).toEqual({
      name: "a.html",
      line: 3,
      excerpt: "  1 | one\n  2 | two\n> 3 | {{ x|uper }}\n  4 | four",
    });
  });

  test.each([
    ["\n{% if a %}\n\n", 2],
    ["{% if a %}\n{% elif %}\n{% endif %}", 2],
    ["{% if a %}\n\n{% elif 1|center:'x' %}\n{% endif %}", 3],
    ["{% for a in b %}\n{% if a %}\n{% endfor %}", 3],
    ["{% for a, b in rows %}\n{{ a }}\n{% endfor %}", 1],
    ["{% block a %}\n{% endblock b %}", 2],
  ])("%j fails on line %i", async (text, line) => {
    expect((await failure(() => render(text, { rows: [[1, 2], [3]] }))).template?.line).toBe(line);
  });

  test("an error in a method keeps its class and gains the innermost place", async () => {
    const engine = engineWith({ outer: "{% include 'inner' %}", inner: "\n\n{{ post.title }}" });
    const post = { title: () => Promise.reject(new RangeError("Broken.")) };
    const error = await failure(() => engine.render("outer", { post }));
    expect(error).toBeInstanceOf(RangeError);
    expect(error.template).toMatchObject({ name: "inner", line: 3 });
    expect(error.stack).toContain("In inner, line 3:");
  });

  test.each(["{% include 'a' %}", "{% partialdef p inline %}{% partial p %}{% endpartialdef %}"])(
    "%s never ends",
    async (a) => {
      expect((await failure(() => engineWith({ a }).render("a"))).code).toBe("template_recursion");
    },
  );

  test("a template cannot extend itself by a relative name", async () => {
    expect((await failure(() => engineWith({ a: "{% extends './a' %}" }).render("a"))).code).toBe(
      "template_syntax_error",
    );
  });

  test("tags nested without end are refused", async () => {
    expect((await failure(() => render("{% if a %}".repeat(5000)))).message).toContain("nested more than 100 deep");
  });
});

describe("strict mode", () => {
  const context = { post: { title: "T", note: undefined }, nothing: undefined };

  test.each([
    ["{{ psot }}", 'There is no variable "psot". Did you mean "post"?'],
    ["{{ post.titel|upper }}", '"post.titel" is unknown'],
    ["{% for x in post.tags %}{% endfor %}", '"post.tags" is unknown'],
  ])("%s is an error", async (text, message) => {
    const error = await failure(() => render(text, context, { strict: true }));
    expect(error.code).toBe("variable_does_not_exist");
    expect(error.message).toContain(message);
  });

  test("a template can still ask whether something is there", () => {
    const text =
      "{% if gone.a %}x{% endif %}{{ gone|default:'d' }}{% firstof gone post.title %}{{ post.note }}{{ nothing }}";
    expect(render(text, context, { strict: true })).toBe("dT");
  });
});

test("check finds each fault without rendering", () => {
  const engine = engineWith({
    good: "{% extends base %}{% block a %}{% url 'home' %}{% url 'optional' as link %}{% include 'good' %}{% endblock %}",
    syntax: "\n{% if %}{% endif %}",
    filter: "{{ a|nope }}",
    tag: "{% nope %}",
    user: "{% include 'tag' %}",
    links: "{% extends 'gone' %}\n{% include 'good#gone' %}\n{% url 'nowhere' %}",
    circle: "{% extends 'circle' %}",
    "a.eta": "\n<%~ include('./gone') %>",
    "b.eta": "\n\n<%= 'open %>",
  });
  const problems = engine.check({ routeExists: (name) => name === "home" });
  expect(problems.map(({ template, line, code }) => `${template}:${line} ${code}`)).toEqual([
    "syntax:2 template_syntax_error",
    "filter:1 template_syntax_error",
    "tag:1 template_syntax_error",
    "links:1 template_does_not_exist",
    "links:2 template_does_not_exist",
    "links:3 unknown_route",
    "circle:1 template_does_not_exist",
    "a.eta:2 template_does_not_exist",
    "b.eta:3 template_syntax_error",
  ]);
  expect(problems[5]?.message).toMatch(/^links, line 3: There is no route named "nowhere"/);
});
