import { markSafe } from "@quintette/templates";
import { expect, test } from "vitest";
import { engineWith, failure } from "./helpers.js";

const engine = engineWith(
  {
    "filters.eta":
      "<%= filters.truncatechars(it.text, 3) %> <%= filters.linebreaksbr(it.text) %> <%= filters.addOne(1) %><%= it.safe %>",
    "page.html": "{% for n in list %}{% include 'dir/item.eta' with label='<' %}{% endfor %}",
    "dir/item.eta": "<%= it.label %><%= it.n %><%~ include('./leaf.html', { extra: 'x' }) %>",
    "dir/leaf.html": "({{ n }}{{ extra }})",
    "waits.eta": "<%= await it.n %><%~ await includeAsync('dir/leaf.html') %>",
    "hasty.eta": "<%~ include('dir/leaf.html') %>",
    "child.eta": "<% layout('./layout') %><% block('title', () => { %>T<% }) %>body",
    "layout.eta": "<%~ block('title') %>:<%~ it.body %><%= await it.n %>",
    "SWITCH.ETA": "<% switch (it.n) { %><% case 1: %>one<% } %>",
    "broken.eta": "a\nb\n<%= it.gone.name %>",
    "loop.eta": "<%~ include('loop') %>",
  },
  { libraries: { maths: { filters: { add_one: (n: number) => n + 1 } } } },
);

test("Eta has the same filters and respects safe HTML", () => {
  expect(engine.render("filters.eta", { text: "<a\nb", safe: markSafe("<hr>") })).toBe("&lt;a… &lt;a<br>b 2<hr>");
});

test("each language includes the other", () => {
  expect(engine.render("page.html", { list: [1, 2] })).toBe("<1(1x)<2(2x)");
});

test("Eta waits where it says await, and says so where it cannot", async () => {
  expect(await engine.render("waits.eta", { n: Promise.resolve(1) })).toBe("1(1)");
  expect((await failure(() => engine.render("hasty.eta", { n: Promise.resolve(1) }))).message).toContain(
    "await includeAsync",
  );
});

test("layouts, blocks and statements that span tags work", async () => {
  expect(await engine.render("child.eta", { n: 1 })).toBe("T:body1");
  expect(engine.render("SWITCH.ETA", { n: 1 })).toBe("one");
});

test("errors have a place", async () => {
  expect((await failure(() => engine.render("broken.eta"))).template).toMatchObject({ name: "broken.eta", line: 3 });
  expect((await failure(() => engine.render("loop.eta"))).code).toBe("template_recursion");
});
