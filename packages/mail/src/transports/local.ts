import type { Mail, Transport } from "../message.js";

function describe({ from, to, cc, bcc, replyTo, subject, text, html, headers, attachments = [] }: Mail): string {
  const files = attachments.map(({ filename }) => filename);
  const all = { From: from, To: to, Cc: cc, Bcc: bcc, "Reply-To": replyTo, Subject: subject, ...headers, Files: files };
  const lines = Object.entries(all)
    .filter(([, value]) => value.length > 0)
    .map(([name, value]) => `${name}: ${[value].flat().join(", ")}`);
  // A visitor's text must not steer the terminal.
  return [...lines, "", text ?? html, "-".repeat(72)].join("\n").replace(/[^\P{Cc}\n\t]/gu, "");
}

/**
 * Prints each message unencoded, so that its links can be followed. It is the default.
 *
 * @example
 * configureMail({ transport: consoleTransport((text) => logger.info(text)) });
 */
export function consoleTransport(print: (text: string) => void = (text) => console.log(text)): Transport {
  return { send: (mail) => print(describe(mail)) };
}

export interface MemoryTransport extends Transport {
  /** What has been sent, oldest first. */
  readonly outbox: Mail[];
}

/**
 * Keeps messages in a list, for tests.
 *
 * @example
 * const transport = memoryTransport();
 * configureMail({ transport });
 * expect(transport.outbox).toHaveLength(0);
 */
export function memoryTransport(): MemoryTransport {
  const outbox: Mail[] = [];
  return { outbox, send: (mail) => void outbox.push(mail) };
}
