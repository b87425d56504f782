import { flatpageFallback, flatpagesApp, flatpageView } from "@quintette/flatpages";
import { createApp, Http404, HttpResponse, withRequestMembers } from "@quintette/http";
import { sitesApp } from "@quintette/sites";
import { Engine, memoryLoader } from "@quintette/templates";
import { path, patterns } from "@quintette/urls";

export const apps = [sitesApp, flatpagesApp];

export const engine = new Engine({
  dirs: [flatpagesApp.templates],
  loaders: [memoryLoader({ "wide.html": "wide: {{ flatpage.content }} {{ flatpage.enable_comments }}" })],
  libraries: flatpagesApp.templateLibraries,
  strict: true,
});

const auth = withRequestMembers({
  user: (request) => Promise.resolve({ isAuthenticated: request.headers.has("x-member") }),
  loginUrl: () => "/login/",
});

/** Gives a function that fetches a path from a small site. */
export function siteWith(middleware = [auth, flatpageFallback()]) {
  const urls = patterns([
    path("taken/", "taken"),
    path("gone/", "gone"),
    path("explicit/", "explicit"),
    path("licence/", "licence", { kwargs: { url: "/about/" } }),
    path("pages/<path:url>", "flatpage"),
  ]);
  const routes = urls.bind({
    taken: () => new HttpResponse("the view"),
    gone: () => Promise.reject(new Http404()),
    explicit: flatpageView(),
    licence: flatpageView(),
    flatpage: flatpageView(),
  });
  const app = createApp({ routes, middleware, renderer: engine, allowedHosts: ["*"], csrf: false });
  return async (address, init = {}) => {
    const response = await app.fetch(
      new Request(address.startsWith("/") ? `http://example.com${address}` : address, init),
    );
    return { status: response.status, location: response.headers.get("location"), text: await response.text() };
  };
}

export const member = { headers: { "x-member": "1" } };
