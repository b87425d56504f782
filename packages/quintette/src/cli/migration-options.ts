import type { MigrationFile } from "@quintette/migrations";
import { relative } from "node:path";

export const DATABASE_OPTION = {
  type: "string",
  description: 'The alias of the database. Default: "default".',
} as const;

export function printFile(
  { path, operations, warnings }: MigrationFile,
  verb: string,
  print: (line: string) => void,
): void {
  print(`${verb} ${relative(process.cwd(), path)}`);
  for (const operation of operations) print(`  ${operation}`);
  for (const warning of warnings) print(`  Warning: ${warning}`);
}
