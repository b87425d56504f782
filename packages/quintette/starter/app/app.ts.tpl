import type { App } from "quintette";
import "./admin.js";
import * as models from "./models.js";

export const __name__App: App = {
  label: "__label__",
  models,
  migrations: new URL("migrations/", import.meta.url),
  templates: new URL("templates/", import.meta.url),
  static: new URL("static/", import.meta.url),
};
