import { createHash, randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { request as send } from "node:http";
import { JsonResponse } from "@quintette/http";
import { temporaryFolder } from "@quintette/test-support";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { FORM, startSite } from "./site.js";

const MULTIPART = { "content-type": "multipart/form-data; boundary=B" };
const CHUNKED = { "transfer-encoding": "chunked" };
const digest = (bytes) => createHash("sha1").update(new Uint8Array(bytes)).digest("hex");
const part = (name, value, filename?) =>
  `--B\r\nContent-Disposition: form-data; name="${name}"${filename === undefined ? "" : `; filename="${filename}"`}\r\n\r\n${value}\r\n`;
const multipart = (...parts) => `${parts.join("")}--B--\r\n`;

async function start(options = {}) {
  const uploadFolder = temporaryFolder();
  const onDisk = () => readdirSync(uploadFolder, { recursive: true }).length;
  const site = await startSite(
    {
      "json/": async (request) => new JsonResponse(await request.json()),
      "form/": async (request) => {
        const fields: unknown[] = [];
        for (const [name, value] of await request.formData()) {
          fields.push(
            typeof value === "string" ? [name, value] : [name, value.name, digest(await value.arrayBuffer())],
          );
        }
        return new JsonResponse(fields, { headers: { "x-on-disk": onDisk() } });
      },
      "fail/": async (request) => Promise.reject(new Error(`${[...(await request.formData())].length}`)),
    },
    { csrf: false, uploadFolder, ...options },
  );
  return { ...site, onDisk, cleaned: () => vi.waitFor(() => expect(onDisk()).toBe(0), 5000) };
}

test("reads JSON, forms and multipart bodies", async () => {
  const site = await start();
  expect((await site.post("/json/", '\uFEFF{"a":["é"]}')).body).toBe('{"a":["é"]}');
  expect(JSON.parse((await site.post("/form/", "a=%C3%A9+1&a=", FORM)).body)).toEqual([
    ["a", "é 1"],
    ["a", ""],
  ]);
  expect((await site.post("/form/")).body).toBe("[]");
  const body = multipart(
    part("é", "ü\r\n"),
    part("f", "x", "..\\..\\né\u202e.txt"),
    part("empty", "", ""),
    part("z", "1"),
  );
  const { headers, body: answer } = await site.post("/form/", body, MULTIPART);
  expect(JSON.parse(answer)).toEqual([
    ["é", "ü\r\n"],
    ["f", "né.txt", digest(Buffer.from("x"))],
    ["z", "1"],
  ]);
  expect(headers["x-on-disk"]).toBe("0");
});

test.each([
  ["/json/", "{", {}, 400, "not valid JSON"],
  ["/json/", Buffer.from([0x22, 0xff, 0x22]), {}, 400, "not valid text"],
  ["/json/", "1", { "content-type": "text/plain; charset=klingon" }, 415, "klingon"],
  ["/json/", "1", { "content-encoding": "gzip" }, 415, "uncompressed"],
  ["/form/", "a=%", FORM, 400, "percent-encoded"],
  ["/form/", "a=1", { "content-type": "text/plain" }, 415, "must be sent as"],
  ["/form/", "junk", MULTIPART, 400, "multipart body is malformed"],
  ["/form/", "", MULTIPART, 400, "multipart body is malformed"],
  ["/form/", part("a", "1"), MULTIPART, 400, "multipart body is malformed"],
  ["/form/", part("f", "1", "f.txt"), MULTIPART, 400, "multipart body is malformed"],
  ["/form/", multipart(), { "content-type": "multipart/form-data" }, 400, "multipart body is malformed"],
  ["/json/", "1".repeat(1001), {}, 413, "limits.bodySize"],
  ["/json/", "1".repeat(1001), CHUNKED, 413, "limits.bodySize"],
  ["/form/", "a&b&c&d", FORM, 413, "limits.fields"],
  ["/form/", multipart(part("a", "1").repeat(4)), MULTIPART, 413, "limits.fields"],
  ["/form/", multipart(part("a", "1".repeat(600)).repeat(2)), MULTIPART, 413, "limits.bodySize"],
  ["/form/", multipart(part("f", "1", "f").repeat(3)), MULTIPART, 413, "limits.files"],
  ["/form/", multipart(part("f", "1".repeat(1100), "f").repeat(2)), MULTIPART, 413, "limits.uploadSize"],
  ["/form/", multipart(part("f", "1".repeat(300_000), "f")), { ...MULTIPART, ...CHUNKED }, 413, "limits.uploadSize"],
])("a bad body is refused and the server carries on, case %#", async (target, body, headers, status, reason) => {
  const site = await start({ limits: { bodySize: 1000, fields: 3, files: 2, uploadSize: 2000 }, uploadMemorySize: 10 });
  const answer = await site.post(target, body, { connection: "keep-alive", ...headers });
  expect(answer).toMatchObject({ status, body: expect.stringContaining(reason) });
  expect((await site.post("/json/", "1".repeat(1000))).status).toBe(200);
  await site.cleaned();
});

test("a damaged multipart body always gets an answer, and never a 500", async () => {
  const site = await start({ uploadMemorySize: 2 });
  const whole = multipart(part("a", "1"), part("f", "content", "f.txt"), part("b", "2"));
  const insert = fc.constantFrom("", "\r\n", "--B", "--B--", "\r\n--B\r\n", '"', ";", "\0");
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length), fc.nat(60), insert, async (at, length, text) => {
      const { status } = await site.post("/form/", whole.slice(0, at) + text + whole.slice(at + length), MULTIPART);
      expect([200, 400]).toContain(status);
    }),
    { seed: 6, numRuns: 300 },
  );
  await site.cleaned();
});

test("large uploads go to disk, arrive whole and are removed, even when the view fails", async () => {
  const site = await start();
  const contents = [randomBytes(3_000_000), randomBytes(1_000_000)];
  const body = new FormData();
  for (const content of contents) body.append("f", new File([content], "f.bin"));
  const response = await fetch(`${site.url}/form/`, { method: "POST", body });
  expect(await response.json()).toEqual(contents.map((content) => ["f", "f.bin", digest(content)]));
  expect(response.headers.get("x-on-disk")).toBe("3");
  expect((await fetch(`${site.url}/fail/`, { method: "POST", body })).status).toBe(500);
  await site.cleaned();
});

test("an upload that the client abandons is removed, and is no fault", async () => {
  const site = await start({ uploadMemorySize: 10 });
  const outgoing = send(`${site.url}/form/`, { method: "POST", headers: MULTIPART }).on("error", () => {});
  outgoing.write(part("f", "x".repeat(100_000), "f"));
  await vi.waitFor(() => expect(site.onDisk()).toBe(2), 5000);
  outgoing.destroy();
  await site.cleaned();
  expect(site.log).toEqual([]);
});

test("an oversized body is refused before it is sent, and a client that sends it anyway hears why", async () => {
  const site = await start();
  const outgoing = send(`${site.url}/json/`, { method: "POST", headers: { "content-length": 1e10 } }).on(
    "error",
    () => {},
  );
  outgoing.flushHeaders();
  expect(await new Promise((resolve) => outgoing.on("response", resolve))).toMatchObject({ statusCode: 413 });
  outgoing.destroy();
  expect((await fetch(`${site.url}/json/`, { method: "POST", body: new Uint8Array(20_000_000) })).status).toBe(413);
});
