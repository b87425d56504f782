import { HttpResponse, JsonResponse } from "@quintette/http";
import { expect, test } from "vitest";
import { FORM, startSite } from "./site.js";

// Django 3.2.25 made these, with the secret key "made-up key".
const TOKEN = "MLCG579CR7wKs3tllseaXcdUfvbKyuXDLT4v1dJaG5ESYfKJvNM4JEvQTvDhTXBD";
const COOKIES =
  'who="\\305se\\073 \\"x\\":1xfBJ6:qG8r6Tl6jGHFXXS97OWfTR94xmxvPkiy3sKSL69RNb8"; plain=ann:1xfBJ6:MfYgUplgFifD-tp7h8hEKBy1ZmgQlTesqtGht0zBA94; csrftoken=2eAekKiGdZLAo7RFQ2LF2P1jOM9Ej7EZ1m23gQSe2XTIUj830njzOhjfsMBbEAiZ';

test("a CSRF token and signed cookies that Django made are accepted", async () => {
  const read = (request) =>
    new JsonResponse([request.getSignedCookie("who", { salt: "s" }), request.getSignedCookie("plain")]);
  const site = await startSite({ "": read }, { secretKey: "made-up key" });
  const post = (token) => site.post("/", `csrfmiddlewaretoken=${token}`, { ...FORM, cookie: COOKIES });
  expect(JSON.parse((await post(TOKEN)).body)).toEqual(['Åse; "x"', "ann"]);
  expect((await post(`a${TOKEN.slice(1)}`)).status).toBe(403);
});

test.each([
  ["Åse", String.raw`"\305se"`],
  ["Ã©", String.raw`"\303\203\302\251"`],
  ["Å森", String.raw`"\303\205\346\243\256"`],
])("%s is written as Latin-1, which Django reads, where that is not ambiguous", async (value, written) => {
  const site = await startSite({
    ""(request) {
      const response = new HttpResponse(request.cookies.get("who"));
      response.setCookie("who", value);
      return response;
    },
  });
  const { body, headers } = await site.get("/", { cookie: `who=${written}` });
  expect([body, headers["set-cookie"][0].split(";")[0]]).toEqual([value, `who=${written}`]);
});
