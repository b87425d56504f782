import { signals } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { names, useTables } from "./helpers.js";
import { Author, Book, fill, Loan, model, Tag } from "./library.js";

describeEachDatabase("related managers", (server) => {
  useTables(server, model);
  let made;
  beforeEach(async () => {
    made = await fill();
  });

  test("they have the target's queryset methods, and its default manager's filter", async () => {
    const { a1 } = made;
    await a1.tags.add(await Tag.everything.create({ name: "hidden" }));
    expect(names(await a1.tags.startingWith("x"))).toEqual(["x"]);
    expect(names(await a1.tags.all().orderBy("-name").startingWith(""))).toEqual(["y", "x"]);
    await a1.tags.clear();
    expect(names(await Tag.everything.filter({ book: a1 }))).toEqual(["hidden"]);
  });

  test("a change drops the prefetched list", async () => {
    const book = await Book.objects.prefetchRelated("tags").get({ name: "a1" });
    await book.tags.set(Tag.objects.filter({ name: "y" }));
    expect(names(await book.tags.all())).toEqual(["y"]);
  });

  test("a queryset that was taken before its owner was copied still means the original's rows", async () => {
    const [book] = await Book.objects.all();
    const tags = book.tags.all();
    await book.assign({ pk: null }).save();
    await book.tags.set(tags);
    expect([names(await book.tags), await made.x.bookSet.count()]).toEqual([["x", "y"], 2]);
  });

  test("concurrent adds of the same link store it once", async () => {
    await Promise.all([1, 2, 3, 4].map(() => made.b1.tags.add(made.x, made.y)));
    expect(await made.b1.tags.count()).toBe(2);
  });

  test("a symmetrical relation changes on both sides", async () => {
    const { ann, bo, cy } = made;
    await ann.friends.add(bo, cy, ann);
    await bo.friends.remove(ann);
    expect([names(await ann.friends), names(await bo.friends), names(await cy.friends)]).toEqual([
      ["ann", "cy"],
      [],
      ["ann"],
    ]);
  });

  test("a through model gets its defaults, from either side", async () => {
    const { a1, b1, cy } = made;
    await a1.readers.add(cy, { throughDefaults: { days: () => 3 } });
    await cy.borrowed.add(a1, b1);
    await a1.readers.getOrCreate({ name: "di" }, { throughDefaults: { days: 5 } });
    expect(await Loan.objects.orderBy("days").valuesList("book__name", "reader__name", "days")).toEqual([
      ["a1", "cy", 3],
      ["a1", "di", 5],
      ["b1", "cy", 7],
    ]);
    expect(a1.readers.through).toBe(Loan);
  });

  test("a failed link leaves no new row behind", async () => {
    await expect(made.a1.readers.create({ name: "di" }, { throughDefaults: { days: null } })).rejects.toThrow();
    expect(await Author.objects.count()).toBe(3);
  });

  test.each([true, false])("a reverse foreign key is added to, set and cleared with bulk: %s", async (bulk) => {
    const { press, a1, a2, b1 } = made;
    await press.bookSet.add(a2, { bulk });
    expect([names(await press.bookSet), a2.press, a2.changedFields()]).toEqual([["a1", "a2"], press, []]);
    await press.bookSet.remove(a1, { bulk });
    expect([names(await press.bookSet), a1.press]).toEqual([["a2"], null]);
    await press.bookSet.set([a1, b1], { bulk });
    expect(names(await press.bookSet)).toEqual(["a1", "b1"]);
    await press.bookSet.clear({ bulk });
    expect([await press.bookSet.count(), await Book.objects.count()]).toEqual([0, 3]);
  });

  test("m2mChanged tells of the links that really change", async () => {
    const { a2, x, y } = made;
    const seen: unknown[] = [];
    onTestFinished(
      signals.m2mChanged.connect(({ action, reverse, keys }) => seen.push([action, reverse, keys]), {
        sender: a2.tags.through,
      }),
    );
    await a2.tags.add(x, y);
    await x.bookSet.clear();
    expect(seen).toEqual([
      ["preAdd", false, [x.id]],
      ["postAdd", false, [x.id]],
      ["preClear", true, undefined],
      ["postClear", true, undefined],
    ]);
  });

  test("mistakes name the relation and the fix", async () => {
    const { a1, ann } = made;
    expect(() => new Book().tags).toThrow("Save it first");
    expect(() => (a1.tags = [])).toThrow("tags.set([…])");
    expect(() => (a1.author = 5)).toThrow("To set a key, assign authorId.");
    const unloaded = (await Book.objects.first()).author;
    expect(() => (a1.author = unloaded)).toThrow("must be awaited first");
    await expect(a1.tags.add(ann)).rejects.toThrow("Book.tags takes Tag rows or their keys");
    await expect(a1.tags.delete()).rejects.toThrow("would delete every Tag");
    await expect(ann.books.add(new Book())).rejects.toThrow("{ bulk: false }");
  });
});
