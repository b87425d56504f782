// node:http, building a real Request (and, unless "request" is given, a real Response) each time.
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { HELLO, HOST, PORT, TEXT } from "../blog/serving.js";

const requestOnly = process.argv[2] === "request";

async function answer(req: IncomingMessage, res: ServerResponse): Promise<unknown> {
  const headers = req.headers as Record<string, string>;
  new Request(`http://${headers.host}${req.url}`, { method: req.method, headers });
  if (requestOnly) return res.writeHead(200, { "content-type": TEXT, "content-length": HELLO.length }).end(HELLO);
  const response = new Response(HELLO, { headers: { "content-type": TEXT } });
  const body = Buffer.from(await response.arrayBuffer());
  return res
    .writeHead(response.status, { ...Object.fromEntries(response.headers), "content-length": body.length })
    .end(body);
}

createServer((req, res) => void answer(req, res)).listen(PORT, HOST);
