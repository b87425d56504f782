// What Node's own web-standard objects cost, with no server around them.
const URL_TEXT = "http://127.0.0.1/posts/?page=2";
const HEADERS = Object.entries({
  host: "127.0.0.1",
  "user-agent": "Mozilla/5.0 (X11; Linux x86_64)",
  accept: "text/html,*/*;q=0.8",
  "accept-language": "en-GB,en;q=0.5",
  "accept-encoding": "gzip, deflate, br",
  connection: "keep-alive",
  cookie: "sessionid=abc; csrftoken=def",
  "sec-fetch-mode": "navigate",
});

const response = (): Response => new Response("Hello, World!", { headers: { "content-type": "text/plain" } });

export default {
  url: (): URL => new URL(URL_TEXT),
  request: (): Request => new Request(URL_TEXT, { method: "GET", headers: HEADERS }),
  response,
  responseRead: (): Promise<ArrayBuffer> => response().arrayBuffer(),
};
