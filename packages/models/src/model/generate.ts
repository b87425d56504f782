/**
 * Compiles a function for one model or shape, with `scope`'s members in reach. Each property access in it then sees a
 * single shape of object, which makes it several times faster than one loop shared by every model.
 */
export function generate<Generated>(scope: Record<string, unknown>, source: string): Generated {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source holds only numbers, labels and quoted names
  const make = new Function(...Object.keys(scope), `"use strict"; return ${source};`);
  return (make as (...values: unknown[]) => Generated)(...Object.values(scope));
}

/** The source of a property access: `["title"]`. */
export function property(name: string): string {
  return `[${JSON.stringify(name)}]`;
}
