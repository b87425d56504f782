import express from "express";
import { HELLO, HOST, PORT, TEXT, page } from "../../src/blog/serving.js";

express()
  .get("/plain", (req, res) => {
    res.type(TEXT).send(HELLO);
  })
  .get("/", async (req, res) => {
    res.send(await page(req.query.page));
  })
  .listen(PORT, HOST);
