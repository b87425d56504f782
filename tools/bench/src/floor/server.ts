import { createServer, type ServerResponse } from "node:http";
import { HELLO, HOST, HTML, page, PORT, TEXT } from "../blog/serving.js";

function send(res: ServerResponse, type: string, body: string): void {
  res.writeHead(200, { "content-type": type, "content-length": Buffer.byteLength(body) }).end(body);
}

createServer((req, res) => {
  if (req.url === "/plain") send(res, TEXT, HELLO);
  else void page(new URLSearchParams(req.url!.slice(1)).get("page")).then((html) => send(res, HTML, html));
}).listen(PORT, HOST);
