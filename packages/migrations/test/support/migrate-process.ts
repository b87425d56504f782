import { once } from "node:events";
import { migrate } from "@quintette/migrations";
import { connect } from "@quintette/models";
import { apps } from "./racing-app.js";

const [url, dieAfter] = process.argv.slice(2);
const database = connect(url, { busyTimeout: 2000 });
database.onQuery(({ sql }) => {
  if (dieAfter && new RegExp(dieAfter).test(sql)) process.kill(process.pid, "SIGKILL");
});
process.send("ready");
await once(process, "message");
const runs = await migrate({ apps });
await database.close();
process.send(
  runs.map(({ name }) => name),
  () => process.disconnect(),
);
