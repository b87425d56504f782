import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { HELLO, HOST, PORT } from "../../src/blog/serving.js";

serve({ fetch: new Hono().get("/plain", (c) => c.text(HELLO)).fetch, port: PORT, hostname: HOST });
