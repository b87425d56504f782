import { adminApp, AdminSite, inline, LogEntry } from "@quintette/admin";
import { authApp, contentTypesApp, Group, User } from "@quintette/auth";
import { Form } from "@quintette/forms";
import { ModelForm } from "@quintette/forms/model";
import { makeMigrations } from "@quintette/migrations";
import { connect, Count, registerModels } from "@quintette/models";
import { afterAll, expect, test } from "vitest";
import { Book, MODELS, Note, Tag } from "./support/library.js";

registerModels(MODELS);
const database = connect("sqlite::memory:");
afterAll(() => database.close());

const MISTAKES: [any, string, RegExp][] = [
  [{ listDisplay: ["titel"] }, "unknown_field", /no field "titel".*Did you mean "title"/],
  [{ listDisplay: ["writer__nmae"] }, "unknown_field", /Writer has no field "nmae"/],
  [{ listDisplay: ["title__x"] }, "unsuitable_field", /not a relation/],
  [{ listDisplay: ["tags"] }, "unsuitable_field", /many values/],
  [{ listDisplay: ["delete"] }, "unsuitable_field", /changes data/],
  [{ listDisplay: [() => 1] }, "invalid_option", /no heading/],
  [{ listDisplay: [{ label: "A" }] }, "invalid_option", /"value" is missing/],
  [{ listDisplay: [{ label: "A", value: "title", orderBy: "x" }] }, "unknown_field", /"x"/],
  [{ listDisplay: [{ label: "A", expression: Count("tgas") }] }, "invalid_option", /"tgas"/],
  [{ listDisplay: [] }, "invalid_option", /empty/],
  [{ listDisplay: "title" }, "invalid_option", /Give a list/],
  [{ listDispaly: [] }, "unknown_option", /Did you mean "listDisplay"/],
  [{ listPerPage: 0 }, "invalid_option", /above 0/],
  [{ csv: ["nope"] }, "unknown_field", /csv.*"nope"/],
  [{ listFilter: ["nope"] }, "unknown_field", /listFilter/],
  [{ listFilter: [{ name: "q", choices: {}, filter: String }] }, "invalid_option", /"q" is taken/],
  [{ listFilter: [{ name: "a", choices: {} }] }, "invalid_option", /"filter" is missing/],
  [{ searchFields: ["writer"] }, "unsuitable_field", /writer__name/],
  [{ dateHierarchy: "title" }, "unsuitable_field", /not a date/],
  [{ ordering: ["-nope"] }, "unknown_field", /ordering/],
  [{ actions: { go: { permission: "edit", run: String } } }, "invalid_option", /not a permission/],
  [{ actions: { go: String } }, "invalid_option", /not an object/],
  [{ fields: ["title"], fieldsets: [] }, "invalid_option", /Both/],
  [{ fields: ["title", ["title"]] }, "invalid_option", /twice/],
  [{ fieldsets: [{ fields: ["nope"] }] }, "unknown_field", /"nope"/],
  [{ fieldsets: [{ collapsed: true, fields: ["title"] }] }, "invalid_option", /"title" is missing/],
  [{ addFieldsets: [{ fields: ["nope"] }] }, "unknown_field", /addForm/],
  [{ exclude: ["nope"] }, "unknown_field", /"nope"/],
  [{ readonlyFields: ["nope"] }, "unknown_field", /"nope"/],
  [{ form: ModelForm(Tag, { fields: ["name"] }) }, "invalid_option", /for library.Tag/],
  [{ form: Form({}) }, "invalid_option", /not a model form/],
  [{ autocompleteFields: ["title"] }, "unsuitable_field", /not a relation/],
  [{ prepopulatedFields: { slug: ["writer"] } }, "unsuitable_field", /text/],
  [{ fields: ["slug"], prepopulatedFields: { slug: ["title"] } }, "unsuitable_field", /not an input/],
  [{ inlines: [Note] }, "invalid_option", /not an inline/],
  [{ inlines: [inline(Tag)] }, "invalid_option", /no foreign key to Book/],
  [{ inlines: [inline(Note, { layout: "grid" } as any)] }, "invalid_option", /"tabular" or "stacked"/],
  [{ inlines: [inline(Note, { fields: ["nope"] } as any)] }, "unknown_field", /Note has no field "nope"/],
  [{ canChange: true }, "invalid_option", /Give a function/],
];

test.for(MISTAKES)("%j is reported, with a hint", async ([options, code, pattern]) => {
  const problems = await new AdminSite().register(Book, options).check();
  expect(problems).toMatchObject([{ level: "error", code: `admin.${code}`, hint: expect.stringMatching(/\w/) }]);
  expect(`${problems[0].message} ${problems[0].hint}`).toMatch(pattern);
});

test("no option can name a password's hash", async () => {
  for (const option of ["listDisplay", "listFilter", "searchFields", "ordering", "csv", "fields", "readonlyFields"]) {
    const site = new AdminSite()
      .register(User, { [option]: ["password"] })
      .register(LogEntry, { [option]: ["user__password"] });
    const messages = (await site.check()).map(({ message }) => message).join();
    expect(messages, option).toMatch(/"password" is a password hash.*"user__password" is a password hash/);
  }
});

test("the app checks the sites that are mounted, and a bare registration is sound", async () => {
  const site = new AdminSite();
  for (const model of [...MODELS, LogEntry]) site.register(model as any);
  expect(site.views.index).toBeTypeOf("function");
  expect(await adminApp.checks[0]()).toEqual([]);
  site.unregister(Group).register(Group, { ordering: ["nope"] } as any);
  expect(await adminApp.checks[0]()).toHaveLength(1);
});

test("a model is registered once", () => {
  expect(() => new AdminSite().register(Tag).register(Tag)).toThrow(
    expect.objectContaining({ code: "invalid_registration" }),
  );
  expect(() => new AdminSite().register({} as any)).toThrow(/not a model/);
});

test("the migration matches the model, which has Django's columns", async () => {
  const apps = [contentTypesApp, authApp, { ...adminApp, migrations: new URL("../src/migrations/", import.meta.url) }];
  expect(await makeMigrations({ apps, check: true })).toEqual([]);
  expect(`${LogEntry.meta.dbTable}: ${LogEntry.meta.concreteFields.map(({ column }) => column).join(" ")}`).toBe(
    "django_admin_log: id action_time user_id content_type_id object_id object_repr action_flag change_message",
  );
});
