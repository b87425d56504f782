import { configureMail, consoleTransport, mailAdmins, memoryTransport, sendMail, smtpTransport } from "@quintette/mail";
import { SMTPServer } from "smtp-server";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";

const note = { to: "ida@example.org", subject: "Hello", text: "Hi" };

describe("through an SMTP server", () => {
  const received = [];
  let host;
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _session, done) =>
      password === "p@ss:w/rd" ? done(null, { user: username }) : done(new Error("Wrong password")),
    onRcptTo: ({ address }, _session, done) => done(address.startsWith("gone") ? new Error("No such user") : null),
    onData(stream, { envelope, user }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      void stream.toArray().then((chunks) => {
        received.push({ user, to, raw: Buffer.concat(chunks).toString() });
        done();
      });
    },
  });
  const url = (password = "p%40ss%3Aw%2Frd") => `smtp://shop:${password}@${host}`;

  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
    host = `127.0.0.1:${server.server.address().port}`;
  });
  afterAll(() => new Promise((resolve) => server.close(() => resolve(undefined))));
  beforeEach(() => {
    received.length = 0;
    configureMail({ url: url(), from: "Shop <shop@example.org>" });
  });

  test("text, HTML and attachments arrive, and Bcc is only in the envelope", async () => {
    const attachments = [{ filename: "a.bin", content: new Uint8Array([0, 255]) }];
    await sendMail({ ...note, subject: "Blåbær", html: "<p>Hi</p>", bcc: "quiet@example.org", attachments });
    const [{ user, to, raw }] = received;
    expect([user, to]).toEqual(["shop", ["ida@example.org", "quiet@example.org"]]);
    for (const part of ["From: Shop <shop@example.org>", "Subject: =?UTF-8?", "<p>Hi</p>", "text/plain", "AP8="]) {
      expect(raw).toContain(part);
    }
    expect(raw).not.toContain("quiet@");
  });

  test("a visitor's name or text adds no recipient and does not end the message", async () => {
    const to = { name: 'Ida" <x@example.org>, "', address: "ida@example.org" };
    await sendMail({ ...note, to, text: "one\r\n.\r\nRCPT TO:<x@example.org>\r\ntwo" });
    expect(received).toMatchObject([{ to: ["ida@example.org"], raw: expect.stringContaining("two") }]);
  });

  test("a refused recipient or login is an error that keeps the password to itself", async () => {
    await expect(sendMail({ ...note, cc: "gone@example.org" })).rejects.toThrow(/refused gone@example.org/);
    configureMail({ url: url("hunter2") });
    const failure = await sendMail(note).catch((error) => error);
    expect(failure).toMatchObject({ code: "delivery_failed", message: expect.stringContaining(host) });
    expect(failure.message).not.toContain("hunter2");
  });

  test("requireTls refuses a server that has no TLS", async () => {
    const transport = smtpTransport(url(), { requireTls: true });
    await expect(sendMail(note, { transport })).rejects.toMatchObject({ code: "delivery_failed" });
    expect(received).toEqual([]);
  });
});

test.each([
  ["bad_header", { subject: "a\nBcc: x@example.org" }],
  ["bad_header", { to: "a@example.org\r\nBcc: x@example.org" }],
  ["bad_header", { replyTo: { name: "a\rb", address: "a@example.org" } }],
  ["bad_header", { headers: { "X-A": "1\nX-B: 2" } }],
  ["bad_header", { headers: { "X-A: 1\nX-B": "2" } }],
  ["bad_header", { headers: { bcc: "x@example.org" } }],
  ["bad_header", { attachments: [{ filename: "a\nb", content: "" }] }],
  ["bad_address", { to: "a@example.org, b@example.org" }],
  ["bad_address", { to: "a@example.org, B <b@example.org>" }],
  ["bad_address", { from: "nobody" }],
  ["invalid_mail", { to: [] }],
  ["invalid_mail", { text: undefined }],
  ["invalid_mail", { html: { path: "notes.txt" } }],
])("%s: %j", async (code, change) => {
  const transport = memoryTransport();
  await expect(sendMail({ ...note, ...change } as never, { transport })).rejects.toMatchObject({ code });
  expect(transport.outbox).toEqual([]);
});

test.each(["localhost:25", "http://localhost", "smtp://a:%zz@localhost", "smtp://localhost?secure=true"])(
  "the URL %s is refused",
  (url) => expect(() => configureMail({ url })).toThrow(/must be smtp:/),
);

test("with no settings, mail is printed with its links whole and no control characters", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const link = `https://example.org/${"x".repeat(100)}?a=b`;
  configureMail({});
  await sendMail({ ...note, text: `\u001b${link}` });
  expect(log.mock.calls).toEqual([[expect.stringContaining(`To: ida@example.org\nSubject: Hello\n\n${link}\n`)]]);
  log.mockRestore();
});

test("mail to the admins has a prefix, and says when there are none", async () => {
  const printed = [];
  const transport = consoleTransport((text) => printed.push(text));
  configureMail({ transport });
  expect(await mailAdmins(note)).toBe(false);
  configureMail({ transport, admins: [{ name: "Ops, night", address: "ops@example.org" }] });
  expect(await mailAdmins(note)).toBe(true);
  expect(printed).toEqual([expect.stringContaining('To: "Ops, night" <ops@example.org>\nSubject: [Quintette] Hello')]);
});
