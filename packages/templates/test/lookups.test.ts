import { altersData } from "@quintette/templates";
import { describe, expect, test } from "vitest";
import { engineWith, failure, render, Rows } from "./helpers.js";

describe("lookups", () => {
  test("a name is tried as written, then in camelCase", () => {
    const post = { pub_date: "own", pubDate: "camel", getAbsoluteUrl: () => "/1/", hasNext: false };
    const text = "{{ post.pub_date }} {{ post.get_absolute_url }} {{ post.has_next }} {{ page_obj }}";
    expect(render(text, { post, pageObj: 2 })).toBe("own /1/ False 2");
  });

  test("a query's keys win over its methods", () => {
    const query = new URLSearchParams("sort=b&size=9&sort=a&b=1");
    expect(render("{{ q.sort }} {{ q.size }} [{{ q.get }}] {{ q.urlencode|safe }}", { q: query })).toBe(
      "a 9 [] sort=b&size=9&sort=a&b=1",
    );
    const unsorted = new URLSearchParams("b=1&a=2");
    expect(render("[{{ q.sort }}]{{ q.keys|join:',' }}", { q: unsorted })).toBe("[]b,a");
  });

  test("Maps, Sets and objects with a lookup method", () => {
    const map = new Map<unknown, unknown>([
      ["clear", "sky"],
      [1, "one"],
    ]);
    const perms = { [Symbol.for("quintette.lookup")]: async (name) => name.toUpperCase() };
    expect(
      render("{{ m.clear }} {{ m.1 }} {{ m.keys|length }} {% if 2 in s %}in{% endif %}", { m: map, s: new Set([2]) }),
    ).toBe("sky one 2 in");
    return expect(render("{{ perms.blog }}", { perms })).resolves.toBe("BLOG");
  });

  test("dates and text answer to Python's names", () => {
    const context = { at: new Date("2024-03-05T06:07:08Z"), word: " ab " };
    expect(render("{{ at.year }} {{ at.date }} {{ at.time }} {{ word.strip.upper }}", context)).toBe(
      "2024 March 5, 2024 6:07 a.m. AB",
    );
  });

  test("objects with an equals method compare by it", () => {
    class Row {
      constructor(readonly id: number) {}
      equals(other) {
        return other.id === this.id;
      }
    }
    const context = { a: new Row(1), all: [new Row(2), new Row(1)] };
    expect(render("{% if a in all %}in{% endif %}{% if a == all.0 %}same{% endif %}", context)).toBe("in");
  });

  test("a file field with no file is false", () => {
    class File {
      readonly [Symbol.toStringTag] = "StoredFile";
      constructor(readonly name: string) {}
    }
    expect(render("{{ a|yesno }} {{ b|yesno }}", { a: new File(""), b: new File("b.png") })).toBe("no yes");
  });

  test("a missing row is empty, and other errors surface even in a condition", async () => {
    const fail = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
    const user = { profile: fail("does_not_exist"), posts: fail("connection_lost") };
    expect(await render("[{{ user.profile.name }}]", { user })).toBe("[]");
    expect((await failure(() => render("{% if user.posts > 1 %}{% endif %}", { user }))).code).toBe("connection_lost");
  });
});

describe("the sandbox", () => {
  test("classes and JavaScript's own methods are out of reach", () => {
    class Post {
      static label = "post";
    }
    const context = { post: new Post(), Post, list: [2, 1], at: new Date(0), map: new Map([[1, 2]]) };
    const paths =
      "post.constructor.label Post.prototype Post.call list.pop list.sort at.setTime map.clear post.value_of toString Post";
    expect(
      render(
        paths
          .split(" ")
          .map((path) => `{{ ${path} }}`)
          .join(""),
        context,
      ),
    ).toBe("");
    expect([context.list, context.at.getTime(), context.map.size]).toEqual([[2, 1], 0, 1]);
    expect(render("{{ Post.label }} {{ car.constructor }}", { Post, car: { constructor: "Lotus" } })).toBe(
      "post Lotus",
    );
  });

  test("a method that changes data is never called, nor an override of it", () => {
    const calls: string[] = [];
    class Model {
      saveAll() {
        calls.push("base");
      }
    }
    altersData(Reflect.get(Model.prototype, "saveAll"));
    class Post extends Model {
      override saveAll() {
        calls.push("override");
      }
    }
    const patched = Object.assign(new Model(), { saveAll: () => calls.push("own") });
    const context = { rows: [new Model(), new Post(), patched], wipe: altersData(() => calls.push("wipe")) };
    const text =
      "{% for row in rows %}{{ row.saveAll }}{{ row.save_all }}{% endfor %}{{ rows|dictsort:'saveAll' }}{{ wipe }}";
    expect(render(text, context)).toBe("");
    expect(render("{{ saveAll }}", new Post())).toBe("");
    expect(calls).toEqual([]);
  });

  test("private names cannot be reached through a filter", () => {
    expect(render("{{ rows|dictsort:'_secret' }}", { rows: [{ _secret: 1 }] })).toBe("");
  });
});

describe("waiting", () => {
  test("plain data and loaded rows make no promise", () => {
    const tags = new Rows(["a", "b"], [], true);
    expect(render("{% for tag in post.tags.all %}{{ tag }}{% endfor %}", { post: { tags } })).toBe("ab");
    expect(tags.log).toEqual([]);
  });

  test("promises are awaited wherever they turn up", async () => {
    const engine = engineWith({
      base: "{% block a %}{{ user.name }}{% endblock %}",
      page: "{% extends 'base' %}{% block a %}{{ block.super|upper }}{% include 'item' with n=n|add:n %}{% endblock %}",
      item: "{{ n }}{% for x in list %}{{ x }}{% endfor %}{% for x in stream %}{{ x }}{% endfor %}{{ form }}{{ form|lower }}",
    });
    const context = {
      user: Promise.resolve({ name: async () => "ann" }),
      n: Promise.resolve(2),
      list: [Promise.resolve("<")],
      async *stream() {
        yield "s";
      },
      form: { [Symbol.for("quintette.html")]: async () => "<B>" },
    };
    expect(await engine.render("page", context)).toBe("ANN4&lt;s<B><b>");
  });

  test("a queryset runs only when its rows are wanted, and a slice limits it", async () => {
    const posts = new Rows([1, 2, 3]);
    const text = "{% with all=posts.all %}{{ all.count }}{% endwith %}{{ posts|slice:':2'|join:',' }} {{ posts.0 }}";
    expect(await render(text, { posts })).toBe("31,2 1");
    expect(posts.log).toEqual(["count", "select 2", "select 1"]);
    expect(await render("{% if posts %}some{% else %}none{% endif %}", { posts: new Rows([]) })).toBe("none");
  });

  test("a queryset is fetched once for a page, and again for the next", async () => {
    const posts = new Rows([1, 2]);
    const text = "{% if posts %}{{ posts|length }}:{% for post in posts %}{{ post }}{% endfor %}{% endif %}";
    expect([await render(text, { posts }), await render(text, { posts })]).toEqual(["2:12", "2:12"]);
    expect(posts.log).toEqual(["select 2", "select 2"]);
  });

  test("renders that overlap keep their own state", async () => {
    const engine = engineWith({ page: "{% for x in list %}{% cycle 'a' 'b' %}{{ x }}{% endfor %}" });
    const page = async (n) => engine.render("page", { list: [n, n, n].map((x) => Promise.resolve(x)) });
    expect(await Promise.all([page(1), page(2)])).toEqual(["a1b1a1", "a2b2a2"]);
  });
});
