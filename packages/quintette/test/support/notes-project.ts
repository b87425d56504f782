import { projectFolder } from "./cli.js";

export const viewsSaying = (word) => `
import { HttpResponse } from "@quintette/http";
export const home = () => new HttpResponse("${word} " + process.pid);
export const fail = () => { throw new Error("a private detail"); };
export const slow = async () => {
  console.log("slow began");
  await new Promise((resolve) => setTimeout(resolve, 500));
  return new HttpResponse("finished");
};`;

/** A project with one model, three routes and a command. `settings` is added to its configuration. */
export function notesProject(files = {}, settings = "") {
  return projectFolder({
    "notes/views.ts": viewsSaying("first"),
    "quintette.config.ts": `
import { fields } from "@quintette/fields";
import { Model } from "@quintette/models";
import { path, patterns } from "@quintette/urls";
import { defineCommand, defineProject } from "quintette";
import * as views from "./notes/views.js";

class Note extends Model("notes.Note", { text: fields.text() }) {}

const greet = defineCommand({
  description: "Says hello.",
  positionals: [{ name: "who", description: "Whom to greet.", required: true }],
  options: { veryLoud: { type: "boolean", description: "In capitals." } },
  run({ options, positionals, print }) {
    print((options.veryLoud ? "HELLO " : "hello ") + positionals[0]);
    return 3;
  },
});

export default defineProject({
  apps: [{ label: "notes", models: [Note], migrations: new URL("notes/migrations/", import.meta.url), commands: { greet } }],
  routes: patterns([path("", "home"), path("fail/", "fail"), path("slow/", "slow")]).bind(views),
  ${settings}
});`,
    ...files,
  });
}
