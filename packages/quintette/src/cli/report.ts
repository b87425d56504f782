import { inspect } from "node:util";

/** Errors that have a code of ours, or of the system's, explain themselves. Any other is a bug, and needs its stack. */
export function describeFailure(error: unknown): string {
  const { code, message, name } = Object(error) as Partial<NodeJS.ErrnoException>;
  const isExplained = (typeof code === "string" && !code.startsWith("ERR_")) || code === "ERR_MODULE_NOT_FOUND";
  // esbuild's message for bad syntax already has the file and the line.
  if (message && (isExplained || name === "TransformError") && !process.env.QUINTETTE_TRACE) return `Error: ${message}`;
  return inspect(error);
}
