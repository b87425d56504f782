import { randomBytes } from "node:crypto";
import type { MailOptions } from "@quintette/mail";
import { ProjectError } from "../errors.js";
import type { ProjectConfig } from "./config.js";

const LOOPBACK = ["localhost", ".localhost", "127.0.0.1", "[::1]"];

export function allowedHostsOf(config: ProjectConfig): readonly string[] {
  if (config.allowedHosts) return config.allowedHosts;
  const { ALLOWED_HOSTS = "", HOST } = process.env;
  const listed = ALLOWED_HOSTS.split(/[\s,]+/).filter(Boolean);
  if (listed.length > 0) return listed;
  return HOST ? [...LOOPBACK, HOST.includes(":") ? `[${HOST}]` : HOST] : LOOPBACK;
}

export function configuredSecretKey(config: ProjectConfig): string | undefined {
  return config.secretKey || process.env.SECRET_KEY || undefined;
}

export const HOW_TO_MAKE_A_KEY =
  "Set SECRET_KEY, in the environment or in .env, to the output of: " +
  `node -p "require('crypto').randomBytes(48).toString('base64url')"`;

/** Outside production, a project with no key gets one that lasts as long as the process. */
export function secretKeyOf(config: ProjectConfig): string | undefined {
  const mayInvent = ["development", "test"].includes(process.env.NODE_ENV ?? "");
  return configuredSecretKey(config) ?? (mayInvent ? randomBytes(48).toString("base64url") : undefined);
}

export function requireSecretKey(key: string | undefined): string {
  if (key) return key;
  throw new ProjectError("missing_secret_key", `The project has no secret key. ${HOW_TO_MAKE_A_KEY}`);
}

export function mailOptionsOf({ mail }: ProjectConfig): MailOptions {
  const { MAIL_URL, MAIL_FROM } = process.env;
  return { ...mail, url: mail?.url ?? MAIL_URL, from: mail?.from ?? (MAIL_FROM || undefined) };
}

export function isLoopback(host: string): boolean {
  return [...LOOPBACK, "0.0.0.0", "[::]"].includes(host);
}
