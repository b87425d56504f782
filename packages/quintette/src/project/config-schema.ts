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
  afterMigrate: callable,
  requires: z.array(z.string()),
  setUp: callable,
  middleware: callable,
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
  for (const { label, requires = [] } of list as unknown as App[]) {
    for (const missing of requires.filter((needed) => !labels.includes(needed))) {
      context.addIssue({ code: "custom", message: `The app "${label}" needs the app "${missing}". List that too.` });
    }
  }
});

const count = z.int().positive();
const having = (method: string, expected: string): z.ZodType =>
  z.custom((value) => typeof Reflect.get(Object(value) as object, method) === "function", `Expected ${expected}.`);
const address = z.union([z.string(), z.strictObject({ name: z.string(), address: z.string() })]);

const sessions = options({
  store: z.union(
    [z.enum(["database", "signedCookie"]), having("load", "a store")],
    'Expected "database", "signedCookie" or a SessionStore.',
  ),
  maxAge: count,
  expireAtBrowserClose: z.boolean(),
  saveEveryRequest: z.boolean(),
  cookieName: z.string().min(1),
  cookie: options({
    path: z.string(),
    domain: z.string(),
    secure: z.boolean(),
    httpOnly: z.boolean(),
    sameSite: z.literal(["Lax", "Strict", "None", false]),
  }),
} satisfies Shape<Required<ProjectConfig>["sessions"]>);

const auth = options({
  backends: z.array(having("authenticate", "a back end, such as usernameBackend")).min(1),
  hashers: z.array(having("encode", "a hasher, such as hashers.argon2()")).min(1),
  passwordValidators: z.array(having("validate", "a validator, such as passwordValidators.minimumLength(12)")),
  throttle: z.literal(false).or(options({ attempts: count, perAccount: count, perAddress: count, window: count })),
  loginUrl: z.string().min(1),
  loginRedirectUrl: z.string().min(1),
  logoutRedirectUrl: z.string().min(1),
  passwordResetTimeout: count,
  siteUrl: z.url({ protocol: /^https?$/, error: "Expected a URL, such as https://example.org." }),
} satisfies Shape<Required<ProjectConfig>["auth"]>);

const mail = options({
  url: z.string(),
  transport: having("send", "a transport, such as memoryTransport()"),
  from: address,
  admins: z.array(address),
  subjectPrefix: z.string(),
} satisfies Shape<Required<ProjectConfig>["mail"]>);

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
  sessions,
  auth,
  mail,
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
} satisfies Shape<ProjectConfig>)
  .required({ apps: true, routes: true })
  .superRefine((config, context) => {
    for (const key of ["sessions", "auth"]) {
      if (config[key] === undefined || (config.apps as App[]).some(({ label }) => label === key)) continue;
      context.addIssue({ code: "custom", path: [key], message: `This has no effect until apps lists ${key}App.` });
    }
  });

export function validateConfig(config: unknown): void {
  const issues = schema.safeParse(config).error?.issues;
  if (!issues) return;
  const lines = issues.map(
    ({ path, message }) => `  ${path.length > 0 ? `${z.core.toDotPath(path)}: ` : ""}${message}`,
  );
  throw new ProjectError("invalid_config", ["The project's configuration is not valid:", ...lines].join("\n"));
}
