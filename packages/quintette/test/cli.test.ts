import { existsSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { expect, test } from "vitest";
import { quintette } from "./support/cli.js";
import { notesProject } from "./support/notes-project.js";

const STACK = /\n\s+at /;

test("the overview lists built-in commands and the apps' own", async () => {
  const { code, output } = await quintette(notesProject(), ["--help"]);
  expect(code).toBe(0);
  expect(output).toMatch(/^ {2}migrate +\w/m);
  expect(output).toMatch(/^ {2}greet +Says hello\./m);
});

test("help needs no project", async () => {
  const { code, output } = await quintette(temporaryFolder(), ["start", "--help"]);
  expect([code, output]).toEqual([0, expect.stringContaining("--workers <value>")]);
});

test("an app's command gets its arguments and sets the exit code", async () => {
  expect(await quintette(notesProject(), ["greet", "Ann", "--very-loud"])).toEqual({ code: 3, output: "HELLO Ann\n" });
});

test.each([
  [["migrat"], 2, 'Did you mean "migrate"?'],
  [["constructor"], 2, 'There is no command "constructor"'],
  [["check", "--deplyo"], 2, 'Did you mean "--deploy"?'],
  [["check", "extra"], 2, '"extra" is one argument too many'],
  [["start", "--workers", "many"], 2, '--workers must be a whole number from 1 to 256, not "many"'],
  [["check"], 1, "There is no quintette.config.ts"],
])("%j outside a project exits with %i and says why", async (args, expected, message) => {
  const { code, output } = await quintette(temporaryFolder(), args);
  expect([code, output]).toEqual([expected, expect.stringContaining(message)]);
  expect(output).not.toMatch(STACK);
});

test.each([
  ["a misspelt setting", {}, "alowedHosts: [],", 'Did you mean "allowedHosts"?'],
  ["bad syntax", { "notes/views.ts": "export const = 1" }, "", "views.ts:1:13"],
  ["an unknown route in a template", { "templates/a.html": "\n{% url 'hone' %}" }, "", "a.html, line 2"],
])("check reports %s without a stack trace", async (_name, files, settings, message) => {
  const { code, output } = await quintette(notesProject(files, settings), ["check"]);
  expect([code, output]).toEqual([1, expect.stringContaining(message)]);
  expect(output).not.toMatch(STACK);
});

test("check --deploy lists unsafe settings", async () => {
  const { code, output } = await quintette(notesProject({}, 'debug: true, allowedHosts: ["*"],'), [
    "check",
    "--deploy",
  ]);
  expect(code).toBe(1);
  for (const problem of ["error missing_secret_key", "warning debug", "warning any_host", "warning no_hsts"]) {
    expect(output).toContain(problem);
  }
});

test("the shell has the models and awaits, on the same database from any folder", async () => {
  const root = notesProject();
  await quintette(root, ["makemigrations"]);
  await quintette(root, ["migrate"]);
  const script = 'const note = await Note.objects.create({ text: "a" });\nconsole.log(note.id);';
  expect(await quintette(join(root, "notes"), ["shell"], {}, script)).toEqual({ code: 0, output: "1\n" });
  expect((await quintette(root, ["shell", "--command", "await Note.objects.count()"])).output).toBe("1\n");
  expect(existsSync(join(root, "notes/db.sqlite3"))).toBe(false);
});

test("routes lists each pattern with its name", async () => {
  expect((await quintette(notesProject(), ["routes"])).output).toBe("/       home\n/fail/  fail\n/slow/  slow\n");
});
