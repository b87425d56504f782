import Fastify from "fastify";
import { HELLO, HOST, HTML, PORT, TEXT, page } from "../../src/blog/serving.js";

await Fastify()
  .get("/plain", (request, reply) => {
    reply.type(TEXT).send(HELLO);
  })
  .get("/", (request, reply) => {
    reply.type(HTML);
    return page(request.query.page);
  })
  .listen({ port: PORT, host: HOST });
