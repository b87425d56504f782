import { flagOf, type Signature } from "./arguments.js";

/** Rows of text with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent = ""): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_cell, column) => widthOf(column)) ?? [];
  return rows
    .map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column]!)).join("  ")).trimEnd())
    .join("\n");
}

export function commandHelp(name: string, { description, options = {}, positionals = [] }: Signature): string {
  const shown = positionals.map((spec) => {
    const label = spec.multiple ? `${spec.name}…` : spec.name;
    return [spec.required ? `<${label}>` : `[${label}]`, spec.description];
  });
  const flags = Object.entries(options).map(([option, spec]) => [
    `--${flagOf(option)}${spec.type === "string" ? " <value>" : ""}`,
    spec.description,
  ]);
  const usage = ["Usage: quintette", name, ...shown.map(([label]) => label), "[options]"].join(" ");
  return [description, usage, table([...shown, ...flags, ["--help", "Shows this page."]], "  ")].join("\n\n");
}

export function overview(commands: Readonly<Record<string, Signature>>): string {
  const rows = Object.entries(commands).map(([name, { description }]) => [name, description]);
  return ["Usage: quintette <command> [options]", table(rows, "  "), "Each command has --help."].join("\n\n");
}
