import { serve } from "@quintette/http";
import { connect } from "@quintette/models";
import { configure, makeApp } from "./app.js";

connect(process.argv[2]);
configure();
const { url } = await serve(makeApp(), { port: 0 });
process.once("disconnect", () => process.exit()).send(url);
