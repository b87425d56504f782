import { User } from "@quintette/auth";
import { signals } from "@quintette/models";
import type { App } from "quintette";
import "./admin.js";
import { noteLogin } from "./authors.js";
import { noteCover, removeCover, removeReplacedCover } from "./covers.js";
import * as models from "./models.js";
import { setup } from "./setup.js";

signals.postSave.connect(noteLogin, { sender: User });
signals.preSave.connect(noteCover, { sender: models.Post });
signals.postSave.connect(removeReplacedCover, { sender: models.Post });
signals.postDelete.connect(removeCover, { sender: models.Post });

export const blogApp: App = {
  label: "blog",
  requires: ["auth", "flatpages"],
  models,
  migrations: new URL("migrations/", import.meta.url),
  templates: new URL("templates/", import.meta.url),
  static: new URL("static/", import.meta.url),
  commands: { setup },
};
