import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { serveFile, StaticFiles } from "@quintette/http";
import { temporaryFolder } from "@quintette/test-support";
import { expect, test } from "vitest";
import { startSite } from "./site.js";

function folderOf(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const serving = (options) => startSite({}, { staticFiles: new StaticFiles(options) });

test("the first folder that has a file serves it, with validators", async () => {
  const site = await serving({
    dirs: [folderOf({ "a.css": "first" }), "absent", folderOf({ "a.css": "second", "é b.js": "" })],
    maxAge: 60,
  });
  const { body, headers } = await site.get("/static/a.css?v=1");
  expect(body).toBe("first");
  expect(headers).toMatchObject({ "content-type": "text/css; charset=utf-8", "cache-control": "public, max-age=60" });
  expect(await site.get(new StaticFiles().url("é b.js"))).toMatchObject({ status: 200, body: "" });
  expect((await site.get("/static/a.css", { "if-none-match": `"x", W/${headers.etag}` })).status).toBe(304);
  expect((await site.get("/static/a.css", { "if-modified-since": headers["last-modified"] })).status).toBe(304);
  expect(
    (await site.get("/static/a.css", { "if-none-match": '"x"', "if-modified-since": headers["last-modified"] })).status,
  ).toBe(200);
  expect(await site.send("/static/a.css", { method: "HEAD" })).toMatchObject({
    body: "",
    headers: { "content-length": "5" },
  });
  expect((await site.post("/static/a.css")).status).toBe(405);
});

test.each([
  [{ range: "bytes=2-4" }, 206, "234", "bytes 2-4/10"],
  [{ range: "bytes=8-" }, 206, "89", "bytes 8-9/10"],
  [{ range: "bytes=-3" }, 206, "789", "bytes 7-9/10"],
  [{ range: "bytes=9-99" }, 206, "9", "bytes 9-9/10"],
  [{ range: "bytes=10-" }, 416, "", "bytes */10"],
  [{ range: "bytes=-0" }, 416, "", "bytes */10"],
  [{ range: "bytes=4-2" }, 200, "0123456789", undefined],
  [{ range: "bytes=0-1,3-4" }, 200, "0123456789", undefined],
  [{ range: "bytes=2-4", "if-range": '"stale"' }, 200, "0123456789", undefined],
])("%j gives %i", async (headers, status, body, range) => {
  const answer = await (await serving({ dirs: [folderOf({ "a.txt": "0123456789" })] })).get("/static/a.txt", headers);
  expect([answer.status, answer.body, answer.headers["content-range"]]).toEqual([status, body, range]);
});

test("nothing outside the folder, and nothing hidden, is served", async () => {
  const parent = folderOf({ "secret.txt": "secret", "static/.env": "secret", "static/dir/a.txt": "a" });
  const folder = join(parent, "static");
  symlinkSync(join(parent, "secret.txt"), join(folder, "link.txt"));
  const media = (request, { name }) => serveFile(request, folder, name, { asAttachment: true });
  const site = await startSite({ "media/<path:name>": media }, { staticFiles: new StaticFiles({ dirs: [folder] }) });
  for (const base of ["/static/", "/media/"]) {
    for (const name of ["../secret.txt", "%2e%2e%2fsecret.txt", "dir/..%5c..%5csecret.txt", "dir/a.txt%00"]) {
      expect((await site.get(base + name)).status, name).toBe(400);
    }
    for (const name of [".env", "link.txt", "dir", "dir/", "dir/a.txt/b", `${parent}/secret.txt`, "x".repeat(5000)]) {
      expect((await site.get(base + name)).status, name).toBe(404);
    }
  }
  expect((await site.get("/media/dir/a.txt")).headers["content-disposition"]).toBe('attachment; filename="a.txt"');
});

const STYLES = `@import "base.css";
/* url(gone.png) */
.it\\'s { background: url('../img/é a.png') }
a::after { content: "url(gone.png) é" }
a { background: URL( ../img/é%20a.png?v=1#x ), url('/static/img/é a.png'), url("data:image/png;base64,AA"), url(#id), url(//cdn.example/a.png), url(/other.png) }
/*# sourceMappingURL=gone.css.map */`;

test("collect hashes names, rewrites references and serves the result for good", async () => {
  const source = folderOf({
    "css/site.css": STYLES,
    "css/base.css": "b { background: url(../img/é%20a.png) }",
    "img/é a.png": "1",
    ".hidden": "",
  });
  const options = { dirs: [source], root: join(temporaryFolder(), "out") };
  const files = new StaticFiles(options);
  expect(files.url("css/site.css")).toBe("/static/css/site.css");
  const manifest = await files.collect();
  expect([manifest.size, manifest.get("img/é a.png")]).toEqual([3, "img/é a.c4ca4238a0b9.png"]);
  expect(JSON.parse(readFileSync(join(options.root, "staticfiles.json"), "utf8")).paths).toEqual(
    Object.fromEntries(manifest),
  );

  const site = await serving({ root: options.root });
  const first = files.url("css/site.css");
  const { body, headers } = await site.get(first);
  expect(headers["cache-control"]).toContain("immutable");
  expect(body).toBe(
    STYLES.replace("base.css", manifest.get("css/base.css")!.slice(4)).replace(
      /(?<=é.{1,3})a\.png/g,
      "a.c4ca4238a0b9.png",
    ),
  );
  expect((await site.get("/static/css/site.css")).headers["cache-control"]).toBe("public, max-age=0");
  expect(new StaticFiles({ ...options, hashed: false }).url("css/site.css")).toBe("/static/css/site.css");

  writeFileSync(join(source, "img/é a.png"), "2");
  await files.collect();
  expect(files.url("css/site.css")).not.toBe(first);
  expect((await site.get(first)).body).toBe(body);
});

test("collect explains what it cannot do", async () => {
  const collect = (files) => new StaticFiles({ dirs: [folderOf(files)], root: temporaryFolder() }).collect();
  await expect(collect({ "a.css": "a { background: url(b.png) }" })).rejects.toThrow('a.css refers to "b.png"');
  await expect(collect({ "a.css": '@import "b.css";', "b.css": '@import "a.css";' })).rejects.toThrow(
    "a.css → b.css → a.css",
  );
  const folder = folderOf({});
  await expect(new StaticFiles({ dirs: [folder], root: join(folder, "out") }).collect()).rejects.toThrow("overlaps");
});
