import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Order, Timing } from "../worker/protocol.js";
import { pinned } from "./machine.js";
import { type Child, conversation } from "./processes.js";

/** One contender's process, for one operation. */
export interface Runner {
  /** The operation's answer, or `null` if the contender leaves it out. */
  check(): Promise<unknown>;
  warm(): Promise<unknown>;
  time(): Promise<Timing>;
  profile?(): Promise<string | null>;
}

export function workerRunner(name: string, child: Child, op: string): Runner {
  const ask = conversation(name, child);
  const order = <Answer>(task: Order["do"], ms: number): Promise<Answer> => ask({ do: task, op, ms } satisfies Order);
  return {
    check: () => order("check", 0),
    warm: () => order("time", /^(all|insert)/.test(op) ? 1000 : 6000),
    time: () => order("time", 600),
    profile: () => order("profile", 1000),
  };
}

/** User and system time of a process and its children, in microseconds (Linux, 100 ticks a second). */
function cpuOf(pid: number | string): number {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ");
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
  return children.reduce((sum, child) => sum + cpuOf(child), (Number(stat[11]) + Number(stat[12])) * 1e4);
}

/** `script` is wrk's, and varies the path. */
export function serverRunner(name: string, child: Child, url: string, script?: string): Runner {
  const scripted = script ? ["-s", join(import.meta.dirname, script)] : [];
  const [program, ...args] = pinned(1, ["wrk", "-t1", "-c16", "-d5s", "--timeout", "5s", ...scripted, url]);

  async function load(): Promise<Timing> {
    const before = cpuOf(child.pid!);
    const { stdout } = await promisify(execFile)(program, args);
    if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`${name} failed under load:\n${stdout}`);
    const cpu = (cpuOf(child.pid!) - before) / Number(/(\d+) requests in/.exec(stdout)?.[1]);
    // Lets the requests in flight finish.
    await sleep(150);
    return { cpu, wall: 1e6 / Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)?.[1]) };
  }

  async function check(): Promise<string> {
    for (let tries = 0; tries < 300 && child.exitCode === null; tries++) {
      const response = await fetch(url).catch(() => sleep(200));
      if (response) return response.text();
    }
    throw new Error(`${name} did not start.`);
  }

  return { check, warm: load, time: load };
}
