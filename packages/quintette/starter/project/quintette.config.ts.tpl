import { admin, adminApp } from "@quintette/admin";
import { authApp, authViews, contentTypesApp } from "@quintette/auth";
import { render } from "@quintette/http";
import { sessionsApp } from "@quintette/sessions";
import { defineProject } from "quintette";
import { urls } from "./urls.js";

// SECRET_KEY, DATABASE_URL and ALLOWED_HOSTS come from the environment, or from .env.
export default defineProject({
  apps: [contentTypesApp, authApp, sessionsApp, adminApp],
  routes: urls.bind({
    home: (request) => render(request, "home.html"),
    auth: authViews(),
    admin: admin.views,
  }),
  auth: { loginRedirectUrl: "home", logoutRedirectUrl: "home" },
  timeZone: "UTC",
});
