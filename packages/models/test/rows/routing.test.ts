import { replicaRouter, setRouters } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { afterEach, expect, test } from "vitest";
import { names, useTables } from "./helpers.js";
import { Author, Book, model, Tag } from "./library.js";

describeEachDatabase("rows on several databases", (server) => {
  const primary = useTables(server, model);
  const other = useTables(server, model, "other");
  afterEach(() => setRouters([]));

  test("a row stays with its database, and so do its relations", async () => {
    const queries = await primary.count(async () => {
      const author = await Author.objects.using("other").create({ name: "ann" });
      await (await author.books.create({ name: "a" })).tags.create({ name: "x" });
      const book = await Book.objects.using("other").defer("name").get();
      expect([await book.name, (await book.author).name, names(await book.tags)]).toEqual(["a", "ann", ["x"]]);
      book.name = "b";
      await book.fullClean({ exclude: ["press"] });
      await book.save();
      await book.refreshFromDb();
      expect((await author.delete())[0]).toBe(3);
    });
    expect(queries).toBe(0);
  });

  test("save({ using }) copies a row, and rows of two databases cannot be related", async () => {
    const author = await Author.objects.create({ name: "ann" });
    const book = await author.books.create({ name: "a" });
    await author.save({ using: "other" });
    expect(names(await Author.objects.using("other"))).toEqual(["ann"]);
    expect(() => (book.author = author)).toThrow('cannot be related to an Author from "other"');
    await expect(book.tags.add(await Tag.objects.using("other").create({ name: "x" }))).rejects.toThrow(
      "cannot be related",
    );
  });

  test("with a replica, reads go there and only the changes go to the primary", async () => {
    await Author.objects.using("other").create({ id: 1, name: "stale" });
    await Author.objects.create({ id: 1, name: "fresh" });
    setRouters([replicaRouter({ replicas: ["other"] })]);
    const author = await Author.objects.get();
    const onReplica = await other.count(async () => {
      await author.save();
      await author.books.getOrCreate({ name: "a" });
      await author.books.update({ name: "b" });
    });
    expect([author.name, onReplica, await author.books.count()]).toEqual(["stale", 0, 0]);
    expect(await Book.objects.using("default").valuesList("name", "author__name")).toEqual([["b", "fresh"]]);
  });
});
