// Runs one contender, named on the command line, in a process of its own.
import { createInterface } from "node:readline";
import { loadOperation, type Operation } from "./operations.js";
import { profile } from "./profile.js";
import type { Order } from "./protocol.js";
import { time } from "./time.js";

async function check(operation: Operation): Promise<unknown> {
  operation.reset?.();
  const shown: unknown = await operation.show(await operation.run(7));
  operation.reset?.();
  return shown;
}

let operation: Operation | undefined;
for await (const line of createInterface({ input: process.stdin })) {
  const order = JSON.parse(line) as Order;
  operation ??= await loadOperation(process.argv[2]!, order.op);
  console.log(JSON.stringify(operation ? await { check, time, profile }[order.do](operation, order.ms) : null));
}
process.exit();
