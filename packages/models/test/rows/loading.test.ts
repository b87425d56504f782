import { Prefetch, prefetchRelatedObjects, withLazyLoading } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeEach, expect, test } from "vitest";
import { names, useTables } from "./helpers.js";
import { Author, Book, fill, model, Tag } from "./library.js";

async function each(rows, read) {
  const values: unknown[] = [];
  for (const row of rows) values.push(await read(row));
  return values;
}

describeEachDatabase("loading relations", (server) => {
  const site = useTables(server, model);
  let made;
  beforeEach(async () => {
    made = await fill();
  });
  const within = async (queries, work) => {
    let result;
    expect(await site.statements(async () => (result = await work()))).toHaveLength(queries);
    return result;
  };

  test("a prefetched relation is sliced and searched in memory", async () => {
    const { books } = await Author.objects.prefetchRelated("books").get({ name: "ann" });
    const read = async () => [
      names([await books.first(), await books.at(1), ...(await books.all().slice(1))]),
      [await books.slice(0, 1).count(), await books.contains(made.a2), await books.contains(made.b1)],
    ];
    expect(await within(0, read)).toEqual([
      ["a1", "a2", "a2"],
      [1, true, false],
    ]);
    await expect(books.at(2)).rejects.toThrow("no row at position 2");
    expect(await within(1, () => books.slice(1).valuesList("name", { flat: true }))).toEqual(["a2"]);
  });

  test("a foreign key is loaded for every row of the result at once", async () => {
    const books = await Book.objects.all();
    expect(await within(1, () => each(books, async (book) => (await book.author).name))).toEqual(["ann", "ann", "bo"]);
    expect(await within(1, () => each(books, async (book) => (await book.press)?.name))).toEqual([
      "fjord",
      undefined,
      undefined,
    ]);
    expect(books[2].author.name).toBe("bo");
  });

  test("rows that ask at the same time share the query, and asking without awaiting runs none", async () => {
    const books = await Book.objects.all();
    await within(0, () => books.map((book) => [book.author, book.tags.all()]));
    await within(2, () => Promise.all(books.flatMap((book) => [book.author, book.tags.all()])));
  });

  test("nested loops over to-many relations take one query for each level", async () => {
    const authors = await Author.objects.all();
    const tags = await within(2, () =>
      each(authors, async (author) =>
        each(await author.books.all(), async (book) => [book.author.name, names(await book.tags)]),
      ),
    );
    expect(tags).toEqual([
      [
        ["ann", ["x", "y"]],
        ["ann", ["y"]],
      ],
      [["bo", []]],
      [],
    ]);
  });

  test("a list that was loaded for a peer is not served after a write", async () => {
    const books = await Book.objects.all();
    await books[0].tags.all();
    await made.x.bookSet.add(made.b1);
    expect(names(await books[2].tags.all())).toEqual(["x"]);
    const authors = await Author.objects.all();
    await authors[0].books.all();
    await Book.objects.filter({ name: "b1" }).update({ author: made.cy });
    expect([await authors[1].books.count(), names(await authors[2].books)]).toEqual([0, ["b1"]]);
  });

  test("a changed key is followed, not the row that was loaded for the old one", async () => {
    const book = await Book.objects.selectRelated("author", "press").get({ name: "a2" });
    book.authorId = made.bo.id;
    book.pressId = "fjord";
    expect([(await book.author).name, (await book.press).name]).toEqual(["bo", "fjord"]);
  });

  if (server.kind === "mysql")
    test("a key that differs from its target in letter case is followed", async () => {
      await Book.objects.filter({ name: "a1" }).update({ pressId: "FJORD" });
      expect((await (await Book.objects.first()).press).name).toBe("fjord");
    });

  test("the reverse of a one-to-one is loaded for peers, and throws where there is none", async () => {
    const [ann, bo] = await Author.objects.all();
    await within(1, async () => {
      expect((await ann.profile).author).toBe(ann);
      expect(() => bo.profile).toThrow("This Author has no profile.");
    });
  });

  test("prefetchRelated follows paths, and leaves out what the default manager hides", async () => {
    await made.a1.tags.add(await Tag.everything.create({ name: "hidden" }));
    const authors = await within(4, () =>
      Author.objects.prefetchRelated("books__tags", "books__press", "books__author"),
    );
    await within(0, async () => {
      const [a1] = await authors[0].books.all();
      expect([names(await a1.tags.all()), await a1.tags.count(), a1.press.name]).toEqual([["x", "y"], 2, "fjord"]);
    });
    await expect(Author.objects.prefetchRelated("boks")).rejects.toThrow('Did you mean "books"?');
  });

  test("Prefetch takes a queryset, a slice for each row, and an attribute to fill", async () => {
    const queryset = Book.objects.orderBy("-name").prefetchRelated("press").slice(0, 1);
    const authors = await Author.objects.all();
    await prefetchRelatedObjects(authors, Prefetch("books", { queryset, toAttr: "last" }), "last__tags");
    expect(authors.map((author) => names(author.last))).toEqual([["a2"], ["b1"], []]);
    expect(names(await within(0, () => authors[0].last[0].tags.all()))).toEqual(["y"]);
    await expect(prefetchRelatedObjects(authors, Prefetch("books", { toAttr: "name" }))).rejects.toThrow("already has");
    await expect(prefetchRelatedObjects(authors, Prefetch("books", { queryset: Tag.objects }))).rejects.toThrow(
      "of Book",
    );
  });

  test("a deferred field is loaded for peers, and is not written unless assigned", async () => {
    const books = await Book.objects.only("press");
    expect(books[0].getDeferredFields()).toEqual(["name", "authorId"]);
    books[1].name = "renamed";
    expect(await within(1, () => each(books, (book) => book.name))).toEqual(["a1", "renamed", "b1"]);
    await within(1, () => each(books, (book) => book.save()));
    expect(await within(2, () => each(books, async (book) => (await book.author).name))).toEqual(["ann", "ann", "bo"]);
    expect(names(await Book.objects.all())).toEqual(["a1", "b1", "renamed"]);
  });

  test("strict mode forbids each kind of lazy load, and allows what was asked for", async () => {
    await withLazyLoading("forbid", async () => {
      const book = await Book.objects.defer("name").first();
      await expect(book.author).rejects.toThrow(
        'Book.author was not loaded, and lazy loading is forbidden. Add selectRelated("author")',
      );
      await expect(book.tags.all()).rejects.toThrow('prefetchRelated("tags")');
      await expect(book.name).rejects.toMatchObject({ code: "lazy_load_forbidden" });
      expect([await book.tags.count(), names(await book.tags.filter({ name: "x" }))]).toEqual([2, ["x"]]);
      const loaded = await Book.objects.selectRelated("author").prefetchRelated("tags").first();
      expect([loaded.author.name, names(await loaded.tags.all())]).toEqual(["ann", ["x", "y"]]);
      await book.fullClean({ exclude: ["press"] });
      await book.delete();
    });
  });

  test("single mode loads for one row only", async () => {
    const books = await Book.objects.all();
    await within(3, () => withLazyLoading("single", () => each(books, (book) => book.author)));
  });
});
