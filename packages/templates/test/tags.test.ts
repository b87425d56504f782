import { html, markSafe, type TemplateLibrary } from "@quintette/templates";
import { Temporal } from "temporal-polyfill";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { engineWith, failure, render } from "./helpers.js";

describe("web tags", () => {
  test("url hands over plain values, and `as` allows a missing route", async () => {
    const calls: unknown[] = [];
    const reverse = (name, options) => {
      if (name === "gone") throw Object.assign(new Error("No such route."), { code: "no_reverse_match" });
      calls.push([name, options]);
      return "/a&b/";
    };
    const engine = engineWith({}, { reverse });
    const text = "{% url 'post' 1 'x' %}{% url 'tag' slug='y' %}{% url 'gone' as link %}[{{ link }}]";
    expect(engine.renderString(text, {}, { resolverMatch: { namespace: "blog" } })).toBe("/a&amp;b//a&amp;b/[]");
    expect(calls).toEqual([
      ["post", { args: [1, "x"], currentApp: "blog" }],
      ["tag", { kwargs: { slug: "y" }, currentApp: "blog" }],
    ]);
    const error = await failure(() => engine.renderString("\n{% url 'gone' %}"));
    expect([error.code, error.message, error.template?.line]).toEqual(["no_reverse_match", "No such route.", 2]);
  });

  test("static takes a prefix or a function", () => {
    const text = "{% load static %}{% static 'a b.css' %} {% get_static_prefix %} {% get_media_prefix %}";
    expect(render(text, {}, { mediaUrl: "/m/" })).toBe("/static/a%20b.css /static/ /m/");
    expect(render("{% load static %}{% static 'a' as u %}{{ u }}", {}, { staticUrl: (path) => `/${path}.1` })).toBe(
      "/a.1",
    );
  });

  test("context processors run with a request, lazily and under the context", () => {
    const token = vi.fn(() => "t<");
    const engine = engineWith({}, { contextProcessors: [() => ({ a: 1, b: 1, csrfToken: token }), () => ({ a: 2 })] });
    expect(engine.renderString("{{ a }}{{ b }}", { b: 3 }, {})).toBe("23");
    expect(engine.renderString("{{ a }}{% csrf_token %}")).toBe("");
    expect(token).not.toHaveBeenCalled();
    expect(engine.renderString("{% csrf_token %}", {}, {})).toBe(
      '<input type="hidden" name="csrfmiddlewaretoken" value="t&lt;">',
    );
  });

  test.each([
    ["a=1&b=2&a=3", "", "?a=1&amp;a=3&amp;b=2"],
    ["a=1&b=2", "a='x y' b=None c=list", "?a=x+y&amp;c=1&amp;c=%26"],
    ["a=1", "a=None", "?"],
    ["", "", ""],
    ["a=1", "other page=2", "?z=1&amp;page=2"],
  ])("querystring on %j with %j", (query, args, expected) => {
    const context = { list: [1, "&"], other: { z: 1 } };
    expect(
      engineWith({}).renderString(`{% querystring ${args} %}`, context, { query: new URLSearchParams(query) }),
    ).toBe(expected);
  });
});

describe("partials", () => {
  const engine = engineWith({
    page: "{% partial row %}{% partialdef row %}<{{ n }}>{% endpartialdef row %}{% partialdef foot inline %}F{% endpartialdef %}",
    other: "{% include 'page#row' with n=2 %}",
  });

  test("render in place, by name and through include", () => {
    expect([engine.render("page", { n: 1 }), engine.render("page#foot"), engine.render("other")]).toEqual([
      "<1>F",
      "F",
      "<2>",
    ]);
  });

  test("an unknown one lists those there are", async () => {
    expect((await failure(() => engine.render("page#rwo"))).message).toContain("Partials: foot, row.");
    expect((await failure(() => render("{% partial gone %}"))).code).toBe("template_syntax_error");
  });
});

describe("time", () => {
  const at = new Date("2020-01-31T10:00:00Z");

  test("now, timesince and timeuntil read the clock in the engine's zone", () => {
    vi.useFakeTimers({ now: at });
    onTestFinished(() => void vi.useRealTimers());
    const context = { day: Temporal.PlainDate.from("2020-01-30"), later: new Date("2020-02-14T10:00:00Z") };
    expect(
      render('{% now "H:i e" %}|{{ day|timesince }}|{{ later|timeuntil }}', context, { timeZone: "Asia/Tokyo" }),
    ).toBe("19:00 JST|1\u00a0day, 19\u00a0hours|2\u00a0weeks");
  });

  test("the tz library", () => {
    const text = `{% load tz %}{% timezone "Asia/Tokyo" %}{{ at|time:"H" }} {{ at|utc|time:"H" }}
      {% localtime off %}{{ at|time:"H" }} {{ at|localtime|time:"H" }}{% endlocaltime %}
      {% get_current_timezone as zone %}{{ zone }}{% endtimezone %} {{ at|timezone:"Europe/Paris"|date:"c e" }}{{ at|timezone:"No" }}`;
    expect((render(text, { at }) as string).split(/\s+/)).toEqual(
      "19 10 10 19 Asia/Tokyo 2020-01-31T11:00:00+01:00 CET".split(" "),
    );
  });

  test("an unknown zone is refused at once", () => {
    expect(() => engineWith({}, { timeZone: "Paris" })).toThrow('no time zone "Paris"');
  });
});

// The right values are Django's.
test.each([
  ["{% load i18n %}{% trans 'a<' %}{% translate s context 'c' as t %}{{ t }}{{ _('b') }}", "a<&lt;s&gt;b"],
  [
    "{% load i18n %}{% blocktrans count n=2 with x=s trimmed %}one{% plural %}\n {{ n }}\n {{ x }} \n{% endblocktrans %}",
    "2 &lt;s&gt;",
  ],
  [
    "{% load i18n %}{% language 'he' %}{% get_current_language_bidi as b %}{{ b }}{% endlanguage %}{{ 'de'|language_name }}",
    "TrueGerman",
  ],
  ["{% load l10n %}{% localize off %}{{ 1234|unlocalize }}{% endlocalize %}", "1234"],
  ["{% lorem 3 w %}|{% debug %}|{{ 'aa'|random }}|{{ list|pprint }}", "lorem ipsum dolor||a|[1, &#x27;b&#x27;, None]"],
  ["{{ 2.0 }} {{ 1e3 }} {{ 'abcdef'|slice:'4:1:-1' }} {{ 'abcdef'|slice:'-1::-2' }}", "2.0 1000.0 edc fdb"],
  ["{{ 2.5|stringformat:'.0f' }} {{ 99999.95|stringformat:'.3g' }} {{ -255|stringformat:'#06x' }}", "2 1e+05 -0x0ff"],
  ["{% for x in list %}{% firstof 9 as x %}{{ x }}{% endfor %}{% block a %}{{ block.name }}{% endblock %}", "999a"],
  ["{% if 1|divisibleby:0 or 1 %}T{% else %}F{% endif %}{% if 3 > 2 > 1 %}U{% endif %}", "F"],
  ["{{ '(see www.a.org/x).'|urlize }}", '(see <a href="http://www.a.org/x" rel="nofollow">www.a.org/x</a>).'],
])("%s", (text, expected) => {
  expect(render(text, { s: "<s>", list: [1, "b", null] })).toBe(expected);
});

describe("custom libraries", () => {
  const shop: TemplateLibrary = {
    filters: {
      inEuros: (cents: number, sign = "€") => `${sign as string}${cents / 100}`,
      shout: { filter: async (text: string) => `${text}!`, isSafe: true, argument: "none" },
    },
    tags: {
      greet: ({ args, kwargs, context }) => `<${[...args, kwargs.to, context.get("site_name")].join()}>`,
      card: { block: ({ content, kwargs }) => html`<div title="${kwargs.title}">${content}</div>` },
      menu: { template: "menu", context: async ({ args }) => ({ items: args }) },
    },
  };
  const engine = engineWith({ menu: "{{ items|join:'/' }}{{ siteName }}{{ csrf_token }}" }, { libraries: { shop } });
  const context = { siteName: "S", raw: "<", safe: markSafe("<"), csrfToken: "T" };

  test.each([
    ["{{ 250|in_euros }} {{ 100|inEuros:'$' }}", "€2.5 $1"],
    ["{{ raw|shout }}{{ safe|shout }}", "&lt;!<!"],
    ["{% greet 1 to='x' %}{% greet as g %}{{ g|length }}", "&lt;1,x,S&gt;4"],
    ["{% card title=raw %}<i>{{ raw }}{% endcard %}", '<div title="&lt;"><i>&lt;</div>'],
    ["{% menu 'a' raw %}", "a/&lt;T"],
  ])("%s", async (text, expected) => {
    expect(await engine.renderString(`{% load shop %}${text}`, context)).toBe(expected);
  });

  test("only what is loaded is known, unless it is built in", async () => {
    expect((await failure(() => engine.renderString("{% load greet from shop %}{{ 1|shout }}"))).message).toContain(
      "Add {% load shop %}",
    );
    expect((await failure(() => engine.renderString("{% load shop %}{{ 1|shout:2 }}"))).message).toContain(
      "takes no argument",
    );
    expect(render("{{ 100|in_euros }}", {}, { builtins: [shop] })).toBe("€1");
  });
});
