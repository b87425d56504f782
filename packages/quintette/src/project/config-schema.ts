import { z } from "zod";
import { ProjectError } from "../errors.js";
import { unknownName } from "../suggest.js";
import type { App } from "./app.js";
import type { ProjectConfig } from "./config.js";

type Shape<T> = Record<keyof T, z.ZodType>;

/** An object whose keys are all optional, and which names the valid ones when it meets another. */
function options<S extends z.ZodRawShape>(shape: S): z.ZodObject {
  const error: z.core.$ZodErrorMap = (issue) =>
    issue.code === "unrecognized_keys" ? unknownName("setting", issue.keys[0]!, Object.keys(shape)) : undefined;
  return z.strictObject(shape, { error }).partial();
}

const callable = z.custom((value) => typeof value === "function", "Expected a function.");
const object = z.custom((value) => typeof value === "object" && value !== null, "Expected an object.");
const folder = z.union([z.string(), z.instanceof(URL)], "Expected a path or a file URL.");
const appFolder = z.instanceof(URL, { error: 'Expected a URL, such as new URL("templates/", import.meta.url).' });
const size = z.number().nonnegative().or(z.literal(Infinity));
const database = z.union([z.string().min(1), z.looseObject({ url: z.string().min(1) })], "Expected a database URL.");
const switchOr = (settings: z.ZodType): z.ZodType => z.union([z.boolean(), settings]);

const app = options({
  label: z.string().regex(/^[a-zA-Z]\w*$/, "A label starts with a letter and has only letters, digits and _."),
  models: object,
  migrations: object,
  fixtures: appFolder,
  fixtures: appFolder,
  afterMigrate: callable,
  templates: appFolder,
  static: appFolder,
  templateLibraries: z.record(z.string(), object),
  contextProcessors: z.array(callable),
  commands: z.record(z.string(), z.looseObject({ description: z.string(), run: callable })),
  checks: z.array(callable),
} satisfies Shape<App>).required({ label: true });

const apps = z.array(app).superRefine((list, context) => {
  const labels = list.map(({ label }) => label as string);
  const repeated = labels.find((label, index) => labels.indexOf(label) !== index);
  if (repeated) context.addIssue({ code: "custom", message: `Two apps have the label "${repeated}". List it once.` });
});

const schema = options({
  apps,
  routes: z.custom((value) => Object(value) === value && "urls" in (value as object), "Expected urls.bind(views)."),
  database,
  databases: z
    .record(z.string(), database)
    .refine((all) => !("default" in all), 'The default database is set by "database".'),
  routers: z.array(object),
  secretKey: z.string(),
  secretKeyFallbacks: z.array(z.string().min(1)),
  allowedHosts: z.array(z.string().min(1)),
  debug: z.boolean(),
  timeZone: z.string(),
  templates: options({
    dirs: z.array(folder),
    loaders: z.array(object),
    libraries: z.record(z.string(), object),
    builtins: z.array(object),
    contextProcessors: z.array(callable),
    strict: z.boolean(),
  }),
  static: options({ url: z.string(), dirs: z.array(folder), root: folder, maxAge: size }),
  media: options({ url: z.string(), root: folder, storage: object }),
  middleware: z.array(callable),
  csrf: switchOr(object),
  securityHeaders: switchOr(object),
  appendSlash: z.boolean(),
  httpsRedirect: z.boolean(),
  trustProxy: switchOr(z.int().nonnegative()),
  limits: z.record(z.string(), size),
  uploadMemorySize: size,
  uploadFolder: z.string(),
  health: switchOr(options({ path: z.string(), check: callable })),
  requestLog: z.boolean(),
  logger: object,
  onError: callable,
} satisfies Shape<ProjectConfig>).required({ apps: true, routes: true });

export function validateConfig(config: unknown): void {
  const issues = schema.safeParse(config).error?.issues;
  if (!issues) return;
  const lines = issues.map(
    ({ path, message }) => `  ${path.length > 0 ? `${z.core.toDotPath(path)}: ` : ""}${message}`,
  );
  throw new ProjectError("invalid_config", ["The project's configuration is not valid:", ...lines].join("\n"));
}
