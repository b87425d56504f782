import { defineProject } from "quintette";
import { blogApp } from "./blog/app.js";
import * as blog from "./blog/views.js";
import { urls } from "./urls.js";

export default defineProject({
  apps: [blogApp],
  routes: urls.bind({ blog }),
  health: true,
});
