import type { App } from "quintette";
import * as models from "./models.js";
import { setup } from "./setup.js";

export const blogApp: App = {
  label: "blog",
  models,
  migrations: new URL("migrations/", import.meta.url),
  templates: new URL("templates/", import.meta.url),
  static: new URL("static/", import.meta.url),
  commands: { setup },
};
