import { inspect } from "node:util";
import type { AppOptions } from "@quintette/http";
import { mailAdmins } from "@quintette/mail";

const QUIET_MS = 10 * 60_000;
const MAX_MAILS = 10;

/** Mails each 500 to the admins, within limits that keep an outage from flooding them. */
export function errorMailer(): NonNullable<AppOptions["onError"]> {
  const sentAt = new Map<string, number>();
  return (error, request) => {
    const now = Date.now();
    for (const [subject, time] of sentAt) if (now - time >= QUIET_MS) sentAt.delete(subject);
    // The pattern stands in for the path, which may hold a token. Cookies and the body are left out too.
    const place = `${request.method} ${request.resolverMatch ? `/${request.resolverMatch.route}` : "(no route)"}`;
    const summary = error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
    const subject = `${place}: ${summary}`.replace(/[\s\p{Cc}]+/gu, " ").slice(0, 150);
    if (sentAt.has(subject) || sentAt.size >= MAX_MAILS) return false;
    sentAt.set(subject, now);
    return mailAdmins({ subject, text: `${place} failed at ${new Date(now).toISOString()}.\n\n${inspect(error)}\n` });
  };
}
