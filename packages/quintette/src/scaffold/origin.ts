import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { ProjectError, UsageError } from "../errors.js";
import { packageRoot } from "./package-root.js";
import type { Files } from "./starter-files.js";

/** How a new project gets Quintette. */
export interface Origin {
  description: string;
  dependencies: Record<string, string>;
  files?: Files;
}

type Dependencies = Partial<Record<"dependencies" | "devDependencies", Record<string, string>>>;

const TARBALL = /^quintette(?:-([a-z]+))?-\d+\.\d+\.\d+.*\.tgz$/;
// Every other package that the starter needs is a dependency of one of these.
const ESSENTIAL = ["quintette", "@quintette/admin"];

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, "utf8")) as T;

/** The repository installs as one package, which brings all the others. */
function fromGit(url: string): Origin {
  return { description: url, dependencies: { "quintette-monorepo": url } };
}

/** The tarballs are copied, so that the project also installs on another machine. */
function fromTarballs(folder: string): Origin {
  const dependencies: Origin["dependencies"] = {};
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const newest = new Map<string, string>();
  for (const file of names.sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const match = TARBALL.exec(file);
    if (match) newest.set(match[1] ? `@quintette/${match[1]}` : "quintette", file);
  }
  const missing = ESSENTIAL.filter((name) => !newest.has(name));
  if (missing.length > 0) {
    const fix = "Put the tarballs of all the packages in one folder, and give it as --from.";
    throw new ProjectError("missing_tarballs", `${folder} has no tarball of ${missing.join(" or ")}. ${fix}`);
  }
  const files: Files = {};
  for (const [name, file] of newest) {
    dependencies[name] = `file:vendor/${file}`;
    files[`vendor/${file}`] = readFileSync(join(folder, file));
  }
  return { description: `the tarballs in ${folder}, copied to vendor/`, dependencies, files };
}

/** The folder of the tarball that this copy was installed from, as the manifest that asked for it tells. */
function tarballFolder(root: string): string | undefined {
  const installation = root.split(`${sep}node_modules${sep}`)[0]!;
  const manifest = join(installation, "package.json");
  if (!existsSync(manifest)) return undefined;
  const { dependencies, devDependencies } = readJson<Dependencies>(manifest);
  const tarball = /^(?:file:)?((?!https?:).+\.tgz)$/.exec({ ...dependencies, ...devDependencies }.quintette ?? "")?.[1];
  return tarball && dirname(resolve(installation, tarball));
}

/** The place that `from` names, or else the one that this copy of Quintette came from. */
export function findOrigin(from: string | undefined): Origin {
  if (from !== undefined) {
    if (/^(git(\+\w+)?|github):/.test(from)) return fromGit(from);
    if (!/^\w{2,}:|^git@/.test(from)) return fromTarballs(resolve(from));
    throw new UsageError(`--from takes a folder of tarballs, or a URL such as git+https://…, not "${from}".`);
  }
  const root = packageRoot();
  const isCheckout = existsSync(join(root, "tsconfig.json"));
  if (isCheckout) return fromGit(`git+${pathToFileURL(resolve(root, "../..")).href}`);
  const { versions, git } = readJson<{ versions: Record<string, string>; git?: string }>(
    join(root, "dist/origin.json"),
  );
  if (git) return fromGit(git);
  const tarballs = tarballFolder(root);
  if (tarballs) return fromTarballs(tarballs);
  const ranges = Object.entries(versions).map(([name, version]) => [name, `^${version}`] as const);
  return { description: "the npm registry", dependencies: Object.fromEntries(ranges) };
}
