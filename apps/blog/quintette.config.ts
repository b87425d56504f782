import { admin, adminApp } from "@quintette/admin";
import { authApp, authViews, contentTypesApp, emailBackend, usernameBackend } from "@quintette/auth";
import { flatpageFallback, flatpagesApp, flatpageView } from "@quintette/flatpages";
import { sessionsApp } from "@quintette/sessions";
import { sitesApp } from "@quintette/sites";
import { defineProject } from "quintette";
import { blogApp } from "./blog/app.js";
import * as blog from "./blog/views/index.js";
import { urls } from "./urls.js";

export default defineProject({
  apps: [blogApp, contentTypesApp, authApp, sessionsApp, sitesApp, flatpagesApp, adminApp],
  routes: urls.bind({
    blog,
    admin: admin.views,
    auth: authViews({ login: { redirectAuthenticatedUser: true } }),
    about: flatpageView(),
    eula: flatpageView(),
  }),
  middleware: [flatpageFallback()],
  auth: {
    backends: [usernameBackend, emailBackend],
    loginRedirectUrl: "blog:postList",
    logoutRedirectUrl: "blog:postList",
  },
  mail: { admins: [process.env.ADMIN_EMAIL || "admin@localhost"] },
  media: { root: "var/media" },
  health: true,
});
