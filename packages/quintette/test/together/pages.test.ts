import { Decimal, fields } from "@quintette/fields";
import { createApp, getObjectOr404, render } from "@quintette/http";
import { createTables } from "@quintette/migrations";
import { connect, foreignKey, manyToMany } from "@quintette/models";
import { defineModel, Registry } from "@quintette/models/registry";
import { Paginator } from "@quintette/pagination";
import { Engine, memoryLoader } from "@quintette/templates";
import { describeEachDatabase } from "@quintette/test-support";
import { path, patterns, reverseName } from "@quintette/urls";
import { afterAll, beforeAll, expect, test } from "vitest";

const registry = new Registry();
const name = fields.char({ maxLength: 20 });
const model = (label, more): any => defineModel(registry, `pages.${label}`, { name, ...more }, { ordering: ["name"] });
const Author = model("Author", {});
const Tag = model("Tag", {});
const Post = model("Post", {
  id: fields.auto({ primaryKey: true }),
  author: foreignKey("Author", { onDelete: "cascade" }),
  tags: manyToMany("Tag"),
});

const renderer = new Engine({
  loaders: [memoryLoader({ "post.html": `<a href="{% url 'byKey' post.pk %}">{{ post.name }}</a>` })],
  reverse: reverseName,
});
const detail = async (request, lookups) => render(request, "post.html", { post: await getObjectOr404(Post, lookups) });
const routes = patterns([
  path("key/<int:pk>/", "byKey"),
  path("text/<pk>/", "byText"),
  path("name/<name>/", "byName"),
]).bind({
  byKey: detail,
  byText: detail,
  byName: detail,
});
const app = createApp({ routes, renderer });

test("a text filter gets a decimal as Python writes it, and a page gets it without an exponent", async () => {
  const context = { big: new Decimal("1E+3"), small: new Decimal("0.00000001") };
  const text = "{{ big|lower }} {{ small|lower }} {{ big }} {{ small }} {{ big|floatformat:1 }} {{ big|add:1 }}";
  expect(await renderer.renderString(text, context)).toBe("1e+3 1e-8 1000 0.00000001 1000.0 1001");
});

describeEachDatabase("pages over real models", (server) => {
  let database;
  beforeAll(async () => {
    database = connect(await server.create());
    await createTables([Author, Tag, Post], database);
    const [ann, bo] = await Author.objects.bulkCreate([{ name: "ann" }, { name: "bo" }]);
    const tags = await Tag.objects.bulkCreate([{ name: "x" }, { name: "y" }]);
    await (await ann.postSet.create({ name: "<a>" })).tags.set(tags);
    await bo.postSet.create({ name: "b" });
  });
  afterAll(() => database.close());

  async function rendered(text, context) {
    let queries = 0;
    const stop = database.onQuery(() => queries++);
    const output = await renderer.renderString(text, context);
    stop();
    return [output, queries];
  }

  test.each([
    ["/key/1/", 200],
    ["/key/2147483648/", 404],
    ["/key/9007199254740991/", 404],
    ["/key/99999999999999999999/", 404],
    ["/text/99999999999999999999/", 404],
    ["/name/a%00b/", 400],
    ["/name/%F0%9F%A6%8A/", 404],
  ])("%s gives %i", async (target, status) => {
    expect((await app.fetch(new Request(`http://localhost${target}`))).status).toBe(status);
  });

  test("a link is reversed and a name stays text", async () => {
    expect(await (await app.fetch(new Request("http://localhost/key/1/"))).text()).toBe(
      '<a href="/key/1/">&lt;a&gt;</a>',
    );
  });

  test("a loop costs one query for each relation, and a queryset is fetched once", async () => {
    const text = `{% if posts %}{{ posts|length }}{% for p in posts %} {{ p.author.name }}:{% for t in p.tags.all %}{{ t.name }}{% empty %}-{% endfor %}{% endfor %}{% endif %}`;
    expect(await rendered(text, { posts: Post.objects.all() })).toEqual(["2 ann:xy bo:-", 3]);
  });

  test("a prefetched relation is counted, indexed and sliced without a query", async () => {
    const post = await Post.objects.prefetchRelated("tags").first();
    const text = `{{ post.tags.count }}{{ post.tags.first.name }}{{ post.tags.all.1.name }}{% for t in post.tags.all|slice:":1" %}{{ t.name }}{% endfor %}`;
    expect(await rendered(text, { post })).toEqual(["2xyx", 0]);
  });

  test("Django's names work on rows and pages, and nothing can be deleted", async () => {
    const page = await new Paginator(Author.objects.all(), { perPage: 1 }).page(1);
    const text = `{% for a in page %}{{ a.post_set.count }}{{ a.delete }}{{ a.post_set.all.delete }}{% endfor %} {{ page.has_next }} {{ page.paginator.num_pages }}`;
    expect((await rendered(text, { page }))[0]).toBe("1 True 2");
    expect(await Post.objects.count()).toBe(2);
  });
});
