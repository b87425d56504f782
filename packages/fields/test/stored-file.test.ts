import { readdir } from "node:fs/promises";
import { Readable } from "node:stream";
import {
  fields,
  FileSystemStorage,
  setDefaultStorage,
  validators,
  withTimeZone,
  type Field,
  type StoredFile,
} from "@quintette/fields";
import { temporaryFolder } from "@quintette/test-support";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { ENCODED, jpegHeader, png } from "./support/images.js";
import { refusal } from "./support/outcomes.js";

let storage: FileSystemStorage;
beforeEach(async () => {
  storage = new FileSystemStorage({ location: temporaryFolder(), baseUrl: "/media/" });
  setDefaultStorage(storage);
});
afterEach(() => {
  setDefaultStorage(undefined);
  vi.useRealTimers();
});

const attach = (field: Field, value: unknown, row = {}) => field.attach?.(value, { row, name: "file" }) as StoredFile;

/** Runs the field's part of a save, and gives the function that takes it back. */
async function commit(field: Field, file: StoredFile, row: Record<string, unknown>) {
  const steps: (() => unknown)[] = [];
  await field.beforeSave?.(file, { row, name: "file", adding: true, onFailure: (step) => steps.push(step) });
  return () => Promise.all(steps.map((step) => step()));
}

describe("a file", () => {
  test("is readable while pending, stored by a save, and pending again if that fails", async () => {
    const [field, row] = [fields.file(), {}];
    const file = attach(field, new File(["Hello"], "../my notes.txt"), row);
    expect([file.pending, await file.size(), await file.text()]).toEqual([true, 5, "Hello"]);
    expect(() => file.url).toThrow("until its row is saved");

    const undo = await commit(field, file, row);
    expect([file.pending, file.url, await file.size(), await file.text(), JSON.stringify(file)]).toEqual([
      false,
      "/media/my_notes.txt",
      5,
      "Hello",
      '"my_notes.txt"',
    ]);
    await undo();
    expect([file.pending, await readdir(storage.location)]).toEqual([true, []]);
  });

  test("goes under a dated folder in the current time zone, or where a function says", async () => {
    vi.useFakeTimers({ now: new Date("2026-01-31T23:30Z"), toFake: ["Date"] });
    const dated = attach(fields.file({ uploadTo: "in/%Y/%b/%d/" }), null);
    await withTimeZone("Asia/Tokyo", () => dated.save("a.txt", ""));
    const owned = attach(fields.file({ uploadTo: (row: { id: number }, name) => `user-${row.id}/${name}` }), null, {
      id: 7,
    });
    await owned.save("../b.txt", "");
    expect([dated.name, owned.name]).toEqual(["in/2026/Feb/01/a.txt", "user-7/b.txt"]);
    await expect(attach(fields.file({ uploadTo: () => "../c" }), null).save("c", "")).rejects.toMatchObject({
      code: "unsafe_file_name",
    });
  });

  test("is left as it was when its row cannot be saved", async () => {
    await storage.save("old.txt", "Old");
    const file = attach(fields.file(), "old.txt", { save: () => Promise.reject(new Error("Refused")) });
    await expect(file.save("new.txt", Readable.from(["New"]))).rejects.toThrow("Refused");
    await expect(file.delete()).rejects.toThrow("Refused");
    expect([file.name, await readdir(storage.location)]).toEqual(["old.txt", ["old.txt"]]);
    await file.delete({ save: false });
    expect([file.name, await readdir(storage.location)]).toEqual(["", []]);
  });

  test("says when there is no file or no storage", async () => {
    await expect(attach(fields.file(), new File([], "")).open()).rejects.toMatchObject({ code: "no_file" });
    setDefaultStorage(undefined);
    expect(() => attach(fields.file(), "a").url).toThrow("Call setDefaultStorage");
    expect(attach(fields.file({ storage: () => storage }), "a").url).toBe("/media/a");
  });

  test("is NULL only in a nullable column, and validators see its size", async () => {
    const stored = (field: Field, value: unknown) => field.toDatabase?.(attach(field, value), "sqlite");
    expect([
      stored(fields.file(), null),
      stored(fields.file({ null: true }), null),
      stored(fields.file({ null: true }), ""),
    ]).toEqual(["", null, ""]);
    expect(await refusal(fields.file({ validators: [validators.maxFileSize(1)] }), new File(["ab"], "a"))).toEqual([
      "max_file_size",
    ]);
  });
});

describe("an image", () => {
  test.each<[string, Buffer, string[]]>([
    ["a.png", png(3, 2), []],
    ["a.JPG", jpegHeader(5), []],
    ["a.png", Buffer.from("<svg onload='alert(1)'/>"), ["invalid_image"]],
    ["a.png", png(3, 2).subarray(0, 18), ["invalid_image"]],
    ["a.png", png(0, 0), ["invalid_image"]],
    ["a.html", png(3, 2), ["invalid_extension"]],
  ])("%s, case %#, is checked by content and name", async (name, bytes, codes) => {
    expect(await refusal(fields.image(), new File([new Uint8Array(bytes)], name))).toEqual(codes);
  });

  test("has dimensions even after long metadata", async () => {
    expect(await attach(fields.image(), await storage.save("a.jpg", jpegHeader(5))).dimensions()).toEqual({
      width: 300,
      height: 200,
    });
  });

  test("keeps its width and height fields in step", async () => {
    const field = fields.image({ widthField: "width", heightField: "height" });
    const row = { width: 0, height: 0 };
    await commit(field, attach(field, null, row), row);
    expect(row).toEqual({ width: 0, height: 0 });
    await commit(field, attach(field, new File([png(3, 2)], "a.png"), row), row);
    expect(row).toEqual({ width: 3, height: 2 });
    const undo = await commit(field, attach(field, null, row), row);
    expect(row).toEqual({ width: null, height: null });
    await undo();
    expect(row).toEqual({ width: 3, height: 2 });
  });
});

test.each(Object.entries(ENCODED))(
  "%s is measured, and refused cleanly wherever its header is cut",
  async (name, text) => {
    const bytes = Buffer.from(text, "base64");
    const file = await fields.image().clean(new File([bytes], name));
    expect(await file.dimensions()).toEqual({ width: 30, height: 20 });
    const codes = new Set();
    for (let end = 1; end < bytes.length; end++) {
      await validators
        .image()(new Blob([bytes.subarray(0, end)]))
        .catch((error) => codes.add(error.code));
    }
    expect([...codes]).toEqual(["invalid_image"]);
  },
);
