import { authApp, contentTypesApp } from "@quintette/auth";
import { sessionsApp } from "@quintette/sessions";
import { path, patterns } from "@quintette/urls";
import { defineProject } from "quintette";
import * as models from "./blog/models.js";
import * as views from "./blog/views.js";

export default defineProject({
  // The blog has no migrations, because every contender is handed the same ready-made tables.
  apps: [{ label: "blog", models }, contentTypesApp, authApp, sessionsApp],
  routes: patterns([path("", "postList"), path("plain", "plain")]).bind(views),
  // Django renders the very same files.
  templates: { dirs: ["../templates"] },
});
