/** What each package may import from the workspace, along with whatever those may import. */
const DIRECT: Record<string, readonly string[]> = {
  fields: [],
  urls: [],
  templates: [],
  pagination: [],
  mail: [],
  models: ["fields"],
  migrations: ["fields", "models"],
  forms: ["fields", "models"],
  http: ["urls"],
  views: ["http", "forms", "models", "pagination"],
  sessions: ["migrations", "http"],
  auth: ["forms", "sessions", "mail"],
  sites: ["migrations", "http"],
  flatpages: ["sites", "forms", "templates"],
  admin: ["views", "auth", "flatpages"],
  quintette: ["views", "auth", "templates"],
};

/** The packages that `name` may import, or undefined for a package that has no place in the table. */
export function allowedImports(name: string): Set<string> | undefined {
  const direct = DIRECT[name];
  return direct && new Set(direct.flatMap((other) => [other, ...(allowedImports(other) ?? [])]));
}
