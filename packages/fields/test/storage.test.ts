import { createReadStream } from "node:fs";
import { mkdir, readdir, stat, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { FileSystemStorage, safeFileName } from "@quintette/fields";
import { temporaryFolder } from "@quintette/test-support";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";

let root: string;
let storage: FileSystemStorage;
beforeEach(async () => {
  root = temporaryFolder();
  storage = new FileSystemStorage({ location: join(root, "media"), baseUrl: "/media" });
});

test("saves, lists, reads and deletes", async () => {
  expect(await storage.save("notes/ä b#.txt", "Hello")).toBe("notes/ä b#.txt");
  expect(await text(await storage.open("notes/ä b#.txt"))).toBe("Hello");
  expect([await storage.size("notes/ä b#.txt"), storage.url("notes/ä b#.txt")]).toEqual([
    5,
    "/media/notes/%C3%A4%20b%23.txt",
  ]);
  expect([await storage.list(), await storage.list("notes/")]).toEqual([
    { folders: ["notes"], files: [] },
    { folders: [], files: ["ä b#.txt"] },
  ]);
  const { mode, mtime } = await stat(storage.path("notes/ä b#.txt"));
  expect([mode & 0o777, mtime]).toEqual([0o644, await storage.modifiedTime("notes/ä b#.txt")]);
  await storage.delete("notes/ä b#.txt");
  await storage.delete("notes/ä b#.txt");
  expect(await storage.exists("notes/ä b#.txt")).toBe(false);
  await expect(storage.open("notes")).rejects.toMatchObject({ code: "file_not_found" });
});

test("takes bytes, blobs, and Node and web streams", async () => {
  await writeFile(join(root, "source"), "abc");
  for (const content of [
    Buffer.from("abc"),
    new Blob(["abc"]),
    new Blob(["abc"]).stream(),
    createReadStream(join(root, "source")),
  ]) {
    expect(await text(await storage.open(await storage.save("a", content)))).toBe("abc");
  }
});

test("racing saves of one name each keep their own content", async () => {
  const names = await Promise.all(Array.from({ length: 20 }, (_, index) => storage.save("same.tar.gz", String(index))));
  for (const [index, name] of names.entries()) {
    expect(name).toMatch(/^same(_[a-z0-9]{7})?\.tar\.gz$/);
    expect(await text(await storage.open(name))).toBe(String(index));
  }
});

test("a file is invisible until it is whole, and a failed write leaves nothing", async () => {
  async function* failing() {
    yield "start";
    expect([await storage.exists("a.txt"), (await storage.list()).files]).toEqual([false, []]);
    throw new Error("Connection lost");
  }
  await expect(storage.save("a.txt", failing())).rejects.toThrow("Connection lost");
  await expect(storage.save("b.txt", createReadStream(join(root, "missing")))).rejects.toThrow("ENOENT");
  expect(await readdir(storage.location)).toEqual([]);
});

test("long names are shortened by characters and by bytes, keeping the extension", async () => {
  expect(await storage.save(`a/${"𠮷".repeat(30)}.txt`, "", { maxLength: 16 })).toMatch(/^a\/𠮷𠮷_\w{7}\.txt$/u);
  expect(Buffer.byteLength(await storage.save(`${"文".repeat(90)}.txt`, ""))).toBeLessThanOrEqual(255);
  await expect(storage.save("long-folder/name.txt", "", { maxLength: 16 })).rejects.toMatchObject({
    code: "file_name_too_long",
  });
});

test.each(["../a", "a/../../b", "/a", "a\\..\\b", "C:a", "a\0", "", "a//b", "link/a", "link/new/a"])(
  "refuses the name %j",
  async (name) => {
    await mkdir(join(root, "media-private"));
    await mkdir(storage.location);
    await symlink(join(root, "media-private"), join(storage.location, "link"));
    for (const use of [
      () => storage.save(name, "x"),
      () => storage.open(name),
      () => storage.delete(name),
      () => storage.size(name),
    ]) {
      await expect(use()).rejects.toMatchObject({ code: "unsafe_file_name" });
    }
    expect(await readdir(join(root, "media-private"))).toEqual([]);
  },
);

test("has no address without a baseUrl", () => {
  expect(() => new FileSystemStorage({ location: root }).url("a")).toThrow("Give it a baseUrl");
});

test.each([
  ["C:\\Users\\me\\My CV (final).pdf", "My_CV_final.pdf"],
  ["../../.htaccess", "file.htaccess"],
  ["..", "file"],
  ["🎉.png", "file.png"],
  ["रिपोर्ट.pdf", "रिपोर्ट.pdf"],
  ["re\u0301sume\u0301\u202Efdp.exe", "résuméfdp.exe"],
  ["NUL.txt", "_NUL.txt"],
  ["--force.", "force"],
])("safeFileName(%j) is %j", (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});

test("any client name can be stored once it is made safe", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."./\\-: a") })),
      async (name) => {
        const saved = await storage.save(safeFileName(name), "");
        expect(await readdir(storage.location)).toContain(saved);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
