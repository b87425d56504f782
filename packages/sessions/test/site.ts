import { createApp, JsonResponse, render } from "@quintette/http";
import { sessionMiddleware, sessionsApp } from "@quintette/sessions";
import { Engine, memoryLoader } from "@quintette/templates";
import { Visitor } from "@quintette/test-support";
import { path, patterns } from "@quintette/urls";

export const secretKey = "made-up-key-for-tests";

const renderer = new Engine({
  loaders: [
    memoryLoader({
      "page.html": "{% if messages %}{% for m in messages %}[{{ m.tags }}: {{ m }}]{% endfor %}{% endif %}",
    }),
  ],
  contextProcessors: sessionsApp.contextProcessors,
});

/** A visitor whose `run` sends a request that the given function serves. `/page/` shows messages. */
export function visit(options = {}, cookies = new Map<string, string>()) {
  const steps = [];
  const routes = patterns([path("<int:step>/", "step"), path("page/", "page")]).bind({
    step: async (request, { step }) => new JsonResponse((await steps[step](request)) ?? null),
    page: (request) => render(request, "page.html"),
  });
  const middleware = [sessionMiddleware({ secretKey, ...options })];
  const visitor = new Visitor(createApp({ routes, middleware, renderer, logger: { ...console, error() {} } }));
  for (const [name, value] of cookies) visitor.cookies.set(name, value);
  const run = (step, origin = "") => visitor.get(`${origin}/${steps.push(step) - 1}/`);
  const use = (step, origin = "") => run(async (request) => step(await request.session), origin);
  const read = async (name) => JSON.parse((await use((session) => session.get(name))).text);
  return Object.assign(visitor, { run, use, read });
}
