import { fields, FileSystemStorage, setDefaultStorage } from "@quintette/fields";
import { atomic, IntegrityError, Model, type ModelsOf } from "@quintette/models";
import { describeEachDatabase, temporaryFolder } from "@quintette/test-support";
import { beforeEach, expect, test } from "vitest";
import { useTables } from "./custom-field/tables.js";

export class Report extends Model("files.Report", {
  title: fields.char({ maxLength: 20, unique: true }),
  document: fields.file({ uploadTo: "reports", blank: true }),
  cover: fields.image({ null: true, blank: true, widthField: "width", heightField: "height" }),
  width: fields.integer({ null: true, editable: false }),
  height: fields.integer({ null: true, editable: false }),
}) {}

declare module "@quintette/models" {
  interface Models extends ModelsOf<{ Report: typeof Report }> {}
}

const upload = (text = "Hello") => new File([text], "a.txt");
const gif = (width: number, height: number) =>
  new File(["GIF89a", new Uint16Array([width, height]), "\0\0\0;"], "a.gif");

describeEachDatabase("file fields", (server) => {
  const database = useTables(server, [Report]);
  let storage: FileSystemStorage;
  const stored = async () => (await storage.list("reports")).files;
  beforeEach(() => {
    storage = new FileSystemStorage({ location: temporaryFolder(), baseUrl: "/media/" });
    setDefaultStorage(storage);
  });

  test("an upload is stored with its row, and read back from it", async () => {
    await Report.objects.create({ title: "One", document: upload() });
    expect(await database.rows("select document, cover from files_report")).toEqual([["reports/a.txt", null]]);
    const { document, cover } = await Report.objects.get({ document__endswith: ".txt", cover__isnull: true });
    expect([document.url, await document.text(), cover.name]).toEqual(["/media/reports/a.txt", "Hello", ""]);
    expect(await Report.objects.filter({ document }).count()).toBe(1);
  });

  test("an upload with the name of the current file replaces it in the row", async () => {
    await Report.objects.create({ title: "One", document: upload("Old") });
    const report = await Report.objects.get({ title: "One" });
    Object.assign(report, { document: upload("New") });
    await report.save();
    await report.save();
    expect([await (await Report.objects.get({ title: "One" })).document.text(), (await stored()).length]).toEqual([
      "New",
      2,
    ]);
  });

  test("a failed save leaves no file, and can be tried again", async () => {
    await Report.objects.create({ title: "One" });
    const report = new Report({ title: "One", document: upload() });
    await expect(report.save()).rejects.toThrow(IntegrityError);
    expect(await stored()).toEqual([]);
    report.title = "Two";
    await report.save();
    expect(await (await Report.objects.get({ title: "Two" })).document.text()).toBe("Hello");
  });

  test("a rollback removes what its saves stored", async () => {
    const earlier = await Report.objects.create({ title: "One" });
    const work = atomic(async () => {
      await Report.objects.create({ title: "Two", document: upload() });
      await Report.objects.bulkCreate([new Report({ title: "Three", document: upload() })]);
      await earlier.document.save("b.txt", "Text");
      expect(await stored()).toHaveLength(3);
      throw new Error("Changed my mind");
    });
    await expect(work).rejects.toThrow("Changed my mind");
    expect([await stored(), earlier.document.name]).toEqual([[], ""]);
  });

  test("a file's own save and delete write the row", async () => {
    const { document } = await Report.objects.create({ title: "One" });
    await document.save("b.txt", "Text");
    expect(await database.rows("select document from files_report")).toEqual([["reports/b.txt"]]);
    await document.delete();
    expect([await database.rows("select document from files_report"), await stored()]).toEqual([[[""]], []]);
  });

  test("update() refuses an upload, which it would not store", async () => {
    await Report.objects.create({ title: "One" });
    await expect(Report.objects.update({ document: upload() })).rejects.toThrow("has not been stored");
  });

  test("width and height follow the image, and validation reads its content", async () => {
    await Report.objects.create({ title: "One", cover: gif(3, 2) });
    const report = await Report.objects.get({ width: 3, height: 2 });
    await report.cover.save("b.gif", gif(5, 4));
    expect(await database.rows("select width, height from files_report")).toEqual([[5, 4]]);
    await report.cover.delete();
    expect(await database.rows("select cover, width, height from files_report")).toEqual([[null, null, null]]);
    const fake = new Report({ title: "Two", cover: new File(["<html>"], "a.png") });
    await expect(fake.fullClean()).rejects.toMatchObject({ fieldErrors: { cover: [{ code: "invalid_image" }] } });
  });
});
