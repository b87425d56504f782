import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Engine, expressEngine } from "@quintette/templates";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import { failure } from "./helpers.js";

function folderWith(files: Record<string, string | Buffer>) {
  const root = mkdtempSync(join(tmpdir(), "templates-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

test("folders are tried in order, and a template can extend the one that it overrides", async () => {
  const project = folderWith({
    "a/base.html": "{% extends 'a/base.html' %}{% block t %}{{ block.super }}2{% endblock %}",
  });
  const app = folderWith({ "a/base.html": "[{% block t %}1{% endblock %}]" });
  const engine = new Engine({ dirs: [project, app] });
  expect(engine.render(["gone.html", "a/base.html"])).toBe("[12]");
  expect([engine.has("a/base.html"), engine.has("a"), engine.check()]).toEqual([true, false, []]);
  const error = await failure(() => engine.render("gone.html"));
  expect(error).toMatchObject({
    code: "template_does_not_exist",
    tried: [join(project, "gone.html"), join(app, "gone.html")],
  });
  expect(error.message).toContain(join(app, "gone.html"));
});

test("no name or link leads out of a folder", () => {
  const root = folderWith({ "secret.txt": "secret", "views-private/a.txt": "secret", "views/a.txt": "" });
  symlinkSync(join(root, "secret.txt"), join(root, "views/link.txt"));
  const engine = new Engine({ dirs: [join(root, "views")] });
  const names = [
    "../secret.txt",
    "x/../../secret.txt",
    join(root, "secret.txt"),
    "../views-private/a.txt",
    "link.txt",
    "a.txt\0",
    "a".repeat(999),
    "",
  ];
  expect(names.filter((name) => engine.has(name))).toEqual([]);
  expect(engine.has("a.txt")).toBe(true);
});

test("a template is compiled once, unless reload is on", () => {
  const root = folderWith({ "page.html": "{% include 'part.html' %}", "part.html": "old" });
  const engines = [new Engine({ dirs: [root] }), new Engine({ dirs: [root], reload: true })];
  expect(engines.map((engine) => engine.render("page.html"))).toEqual(["old", "old"]);
  writeFileSync(join(root, "part.html"), "new");
  expect(engines.map((engine) => engine.render("page.html"))).toEqual(["old", "new"]);
});

const saved = "\ufeff{% if 1 %}é\r\n{% endif %}b\r";

test.each([
  ["UTF-8", Buffer.from(saved)],
  ["UTF-16LE", Buffer.from(saved, "utf16le")],
  ["UTF-16BE", Buffer.from(saved, "utf16le").swap16()],
])("%s with a byte-order mark and CRLF reads as plain text", (_, bytes) => {
  expect(new Engine({ dirs: [folderWith({ "a.html": bytes })] }).render("a.html")).toBe("é\nb\n");
});

test("another encoding is refused, with the line", async () => {
  const engine = new Engine({ dirs: [folderWith({ "a.html": Buffer.from("a\ncafé", "latin1") })] });
  expect((await failure(() => engine.render("a.html"))).message).toMatch(/a\.html is not UTF-8 text: see line 2/);
});

test("it is a view engine for Express", async () => {
  const views = folderWith({
    "base.html": "<h1>{% block title %}{% endblock %}</h1>{{ path }}",
    "posts/one.html": "{% extends '../base.html' %}{% block title %}{{ site }}: {{ post.title }}{% endblock %}",
    "native.eta": "<%= filters.upper(it.site) %>",
    "broken.html": "{% if %}",
  });
  const engine = expressEngine({ contextProcessors: [(request: express.Request) => ({ path: request.path })] });
  const app = express().engine("html", engine).engine("eta", engine).set("views", views).set("view engine", "html");
  app.locals.site = "Blog";
  app.get("/post", (request, response) =>
    response.render("posts/one", { request, post: Promise.resolve({ title: "<b>" }) }),
  );
  app.get("/:name", (request, response) => response.render(request.params.name));
  app.use((error, _request, response, _next) => response.status(500).send(error.code));
  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const get = async (path) => (await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`)).text();
  expect(await Promise.all(["/post", "/native.eta", "/broken"].map(get))).toEqual([
    "<h1>Blog: &lt;b&gt;</h1>/post",
    "BLOG",
    "template_syntax_error",
  ]);
});
