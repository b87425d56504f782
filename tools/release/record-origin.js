// Runs before `quintette` is packed, and tells `quintette new` which versions belong together, since they are independent.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const packages = join(import.meta.dirname, "../../packages");
const versions = readdirSync(packages).map((id) => {
  const { name, version } = JSON.parse(readFileSync(join(packages, id, "package.json"), "utf8"));
  return [name, version];
});
// During an install from git, npm lists here the repositories that it is preparing, each with its commit.
const git = process.env._PACOTE_NO_PREPARE_?.split("\n").at(-1);
const origin = { versions: Object.fromEntries(versions), git };
writeFileSync(join(packages, "quintette/dist/origin.json"), JSON.stringify(origin, null, 2));
