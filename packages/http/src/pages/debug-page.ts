import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import type { RouteInfo } from "@quintette/urls";
import type { HttpRequest } from "../request/request.js";
import { CsrfFailure } from "../security/csrf.js";
import { escapeHtml, page } from "./layout.js";

const SECRET = /auth|cookie|token|key|secret|pass|signature/i;
const FRAME = /^\s+at (?:.*? \(|async )?((?:file:\/\/|\/|[A-Z]:\\).*):(\d+):\d+\)?$/gm;
const LINES_AROUND = 6;

function table(title: string, rows: Iterable<readonly [string, string]>): string {
  const cells = [...rows].map(([name, value]) => `<tr><th>${escapeHtml(name)}<td>${escapeHtml(value)}`);
  return cells.length > 0 ? `<h2>${title}</h2><table>${cells.join("\n")}</table>` : "";
}

function withoutSecrets(rows: Iterable<[string, string]>): [string, string][] {
  return [...rows].map(([name, value]) => [name, SECRET.test(name) ? "(hidden)" : value]);
}

/** The lines around the innermost frame that is in the project's own code. */
function sourceExcerpt(stack: string): string {
  const frames = [...stack.matchAll(FRAME)].filter(([, file]) => /\.[cm]?[jt]sx?$/.test(file!));
  const [, location, line] = frames.find(([, file]) => !file!.includes("node_modules")) ?? [];
  if (!location) return "";
  try {
    const file = location.startsWith("file:") ? fileURLToPath(location) : location;
    const first = Math.max(Number(line) - LINES_AROUND, 1);
    const lines = readFileSync(file, "utf8")
      .split(/\r?\n/)
      .slice(first - 1, Number(line) + LINES_AROUND);
    const numbered = lines.map((text, index) => {
      const html = `${String(first + index).padStart(4)}  ${escapeHtml(text)}`;
      return first + index === Number(line) ? `<mark>${html}</mark>` : html;
    });
    return `<h2>${escapeHtml(`${file}, line ${line}`)}</h2><pre tabindex="0">${numbered.join("\n")}</pre>`;
  } catch {
    return "";
  }
}

/** Template engines note where an error passed through them. */
function templateExcerpt(error: unknown): string {
  const { name, line, excerpt } = (error as { template?: Record<string, unknown> } | null)?.template ?? {};
  if (typeof excerpt !== "string") return "";
  return `<h2>${escapeHtml(`${String(name)}, line ${Number(line)}`)}</h2><pre tabindex="0">${escapeHtml(excerpt)}</pre>`;
}

function trace(error: unknown): string {
  // A message can hold a visitor's text, and with it lines that look like frames.
  const frames = error instanceof Error ? (error.stack ?? "").replace(error.message, "") : "";
  return `${sourceExcerpt(frames)}<h2>Trace</h2><pre tabindex="0">${escapeHtml(inspect(error, { depth: 3 }))}</pre>`;
}

/** Everything that helps a developer with an error. `routes` are listed when none matched. */
export function debugPage(request: HttpRequest, error: unknown, status: number, routes: readonly RouteInfo[]): string {
  const match = request.resolverMatch;
  const message = error instanceof Error ? error.message : inspect(error);
  const summary: [string, string][] = [
    ["Status", String(status)],
    ["Request", `${request.method} ${request.path}`],
  ];
  if (match) summary.push(["Route", `${match.viewName} (/${match.route})`], ["Parameters", inspect(match.params)]);
  const sections = [
    `<p class="message">${escapeHtml(error instanceof CsrfFailure ? error.advice : message)}</p>`,
    status >= 500 ? templateExcerpt(error) + trace(error) : "",
    status === 404 && !match
      ? table(
          "Routes, in the order tried",
          routes.map(({ viewName, route }) => [viewName, route]),
        )
      : "",
    table("Request", summary),
    table("Query", withoutSecrets(new URLSearchParams(request.queryString))),
    table("Headers", withoutSecrets(request.headers)),
    "<footer>This page is shown because <code>debug</code> is on.</footer>",
  ];
  return page(`${error instanceof Error ? error.name : "Error"} at ${request.path}`, sections.join("\n"));
}
