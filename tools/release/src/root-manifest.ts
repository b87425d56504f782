import { isOurs, type Manifest, type Package } from "@quintette/checks/workspace";

/** An install from git sees only the root manifest, which must therefore name each package and all that they need. */
export function rootManifestFaults(root: Pick<Manifest, "dependencies">, packed: readonly Package[]): string[] {
  const wanted = packed.flatMap(({ id, manifest }) => [
    [manifest.name, `file:built/${id}`] as const,
    ...Object.entries(manifest.dependencies ?? {}).filter(([name]) => !isOurs(name)),
  ]);
  const listed = root.dependencies ?? {};
  const missing = wanted.filter(([name, range]) => listed[name] !== range);
  const spare = Object.keys(listed).filter((name) => !wanted.some(([other]) => other === name));
  return [
    ...new Set(
      missing.map(([name, range]) => `For installs from git, package.json must depend on "${name}": "${range}"`),
    ),
    ...spare.map((name) => `package.json depends on "${name}", which no package needs.`),
  ];
}
