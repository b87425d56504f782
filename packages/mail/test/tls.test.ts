import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { sendMail, smtpTransport } from "@quintette/mail";
import { SMTPServer } from "smtp-server";
import { describe, expect, onTestFinished, test } from "vitest";

/** A key and its self-signed certificate, in one PEM text. */
function selfSigned(name) {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=test -addext";
  return execFileSync("openssl", [...request.split(" "), `subjectAltName=${name}`], {
    encoding: "utf8",
    stdio: "pipe",
  });
}

const missing = Boolean(spawnSync("openssl", ["version"]).error);
const hint = missing ? " [needs openssl on the PATH]" : "";
const [own, foreign] = missing ? [] : ["IP:127.0.0.1", "DNS:mail.example.org"].map(selfSigned);

async function listen(scheme, pem) {
  const seen = [];
  const server = new SMTPServer({
    secure: scheme === "smtps",
    key: pem,
    cert: pem,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth({ username }, { secure }, done) {
      seen.push(secure ? "secure login" : "plain login");
      done(null, { user: username });
    },
    onData(stream, { secure }, done) {
      seen.push(secure ? "secure mail" : "plain mail");
      stream.resume().on("end", done);
    },
  });
  // A client that refuses the certificate hangs up in the handshake.
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(() => resolve())));
  const url = `${scheme}://shop:made-up@127.0.0.1:${server.server.address().port}`;
  const send = (options) =>
    sendMail({ to: "ida@example.org", subject: "Hello", text: "Hi" }, { transport: smtpTransport(url, options) });
  return { seen, send };
}

describe.skipIf(missing).each(["smtp", "smtps"])(`%s with TLS${hint}`, (scheme) => {
  test("the login and the message are encrypted", async () => {
    const { seen, send } = await listen(scheme, own);
    await send({ ca: own });
    expect(seen).toEqual(["secure login", "secure mail"]);
  });

  test.each([
    ["is not trusted", own, { requireTls: true }],
    ["is for another host", foreign, { ca: foreign }],
  ])("nothing is sent if the certificate %s", async (_, pem, options) => {
    const { seen, send } = await listen(scheme, pem);
    await expect(send(options)).rejects.toMatchObject({
      code: "delivery_failed",
      message: expect.stringMatching(/cert/),
    });
    expect(seen).toEqual([]);
  });
});

test.skipIf(missing)(`a relay on this machine works although its certificate is self-signed${hint}`, async () => {
  const { seen, send } = await listen("smtp", foreign);
  await send({});
  expect(seen).toEqual(["secure login", "secure mail"]);
});
