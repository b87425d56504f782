import { UsageError } from "../errors.js";

export const ADDRESS_OPTIONS = {
  host: { type: "string", description: "The address to listen on. Default: HOST, else 127.0.0.1." },
  port: { type: "string", description: "The port to listen on. Default: PORT, else 8000." },
} as const;

export function wholeNumber(name: string, text: string, least: number, most: number): number {
  const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new UsageError(`${name} must be a whole number from ${least} to ${most}, not "${text}".`);
}

/** Flags are put into the environment, where the project and the processes that it starts look. */
export function exportAddress({ host, port }: { host?: string; port?: string }): void {
  if (host) process.env.HOST = host;
  if (port) process.env.PORT = port;
}

export function address(): { host: string; port: number } {
  return {
    host: process.env.HOST || "127.0.0.1",
    port: wholeNumber("The port", process.env.PORT || "8000", 0, 65_535),
  };
}
