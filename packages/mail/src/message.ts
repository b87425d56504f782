import { type Address, checkHeader, formatAddress } from "./addresses.js";
import { MailError } from "./errors.js";

export interface Attachment {
  filename: string;
  content: string | Uint8Array;
  /** Default: from the file's name. */
  contentType?: string;
}

export type Addresses = Address | readonly Address[];

/** What `sendMail` takes. It needs a recipient, and `text`, `html` or both. */
export interface MailInput {
  subject: string;
  text?: string;
  html?: string;
  /** Default: the `from` of `configureMail`. */
  from?: Address;
  to?: Addresses;
  cc?: Addresses;
  bcc?: Addresses;
  replyTo?: Addresses;
  headers?: Readonly<Record<string, string>>;
  attachments?: readonly Attachment[];
}

/** A message that has been checked, as a transport gets it. */
export interface Mail extends MailInput {
  from: string;
  to: string[];
  cc: string[];
  bcc: string[];
  replyTo: string[];
}

/** What delivers mail. */
export interface Transport {
  send(mail: Mail): Promise<void> | void;
}

const OWN_HEADERS = /^(?:from|to|cc|bcc|reply-to|subject)$/i;

export function addressList(given: Addresses | undefined, role: string): string[] {
  return [given ?? []].flat().map((address) => formatAddress(address, role));
}

function checkContent({ text, html, headers = {}, attachments = [] }: MailInput): void {
  // nodemailer would read an object here as a file or a URL to fetch.
  const bodies = [text, html].filter((body) => body !== undefined);
  if (bodies.length === 0 || bodies.some((body) => typeof body !== "string")) {
    throw new MailError("invalid_mail", "A mail needs text, html or both, as strings. Await a promise first.");
  }
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[!-9;-~]+$/.test(name) || OWN_HEADERS.test(name)) {
      const fix = "Use ASCII with no space or colon, and give the subject and addresses as options.";
      throw new MailError("bad_header", `${JSON.stringify(name)} cannot be the name of an extra header. ${fix}`);
    }
    checkHeader(`header ${name}`, value);
  }
  for (const { filename, content, contentType = "" } of attachments) {
    checkHeader("attachment's name", filename);
    checkHeader("attachment's type", contentType);
    if (typeof content !== "string" && !(content instanceof Uint8Array)) {
      throw new MailError("invalid_mail", `The content of the attachment "${filename}" must be a string or bytes.`);
    }
  }
}

export function checkedMail(input: MailInput, defaultSender: string): Mail {
  checkContent(input);
  const mail: Mail = {
    ...input,
    subject: checkHeader("subject", input.subject),
    from: formatAddress(input.from ?? defaultSender, "sender"),
    to: addressList(input.to, "recipient"),
    cc: addressList(input.cc, "recipient"),
    bcc: addressList(input.bcc, "recipient"),
    replyTo: addressList(input.replyTo, "reply address"),
  };
  if (mail.to.length + mail.cc.length + mail.bcc.length > 0) return mail;
  throw new MailError("invalid_mail", "The mail has no recipient. Give to, cc or bcc.");
}
