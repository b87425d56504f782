import { parseIpAddress } from "@quintette/fields";
import type { HttpRequest } from "@quintette/http";
import { LoginThrottled } from "../errors.js";
import { type AuthUser, fold } from "../models/user-model.js";
import { settings } from "../settings.js";
import { Counter, pruneCounts } from "./counter.js";
import { knownBrowser } from "./known-browser.js";

/** How many logins may fail within `window`. */
export interface ThrottleOptions {
  /** For one name from one address. Default: 5. */
  attempts?: number;
  /** For one name from anywhere. Default: 50. */
  perAccount?: number;
  /** For any names from one address. Default: 100. */
  perAddress?: number;
  /** Seconds. Default: 900. */
  window?: number;
}

type Attempt = () => Promise<AuthUser | undefined>;

function limits(): Required<ThrottleOptions> | undefined {
  if (settings.throttle === false) return undefined;
  const { attempts = 5, perAccount = 50, perAddress = 100, window = 900 } = settings.throttle ?? {};
  return { attempts, perAccount, perAddress, window };
}

/** One IPv6 subscriber has a whole /64, and some proxies add the port. */
function networkOf(ip = ""): string {
  const bare = ip.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
  const address = (parseIpAddress(bare) ?? bare).replace(/^::ffff:(?=\d+\.)/, "");
  if (!address.includes(":")) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const zeros = Array.from({ length: 8 - head.length - tail.length }, () => "0");
  return [...head, ...zeros, ...tail].slice(0, 4).join(":");
}

/** Takes an attempt from every counter and gives 0, or takes none and gives the seconds to wait. */
async function takeAll(counters: readonly Counter[]): Promise<number> {
  for (const [index, counter] of counters.entries()) {
    const wait = await counter.take();
    if (wait === 0) continue;
    for (const taken of counters.slice(0, index)) await taken.giveBack();
    return wait;
  }
  return 0;
}

/** Counts an attempt before making it, by the name as typed, so that an unknown name is treated like any other. */
export async function throttled(request: HttpRequest | undefined, name: string, attempt: Attempt): ReturnType<Attempt> {
  const limit = limits();
  if (!limit) return attempt();
  await pruneCounts();
  const [account, network] = [fold(name), networkOf(request?.ip)];
  const counters = [
    new Counter(["address", network], limit.perAddress, limit.window),
    new Counter(["both", account, network], limit.attempts, limit.window),
    new Counter(["account", account], limit.perAccount, limit.window),
  ];
  const wait = await takeAll(counters);
  if (wait === 0) {
    const user = await attempt();
    // A success wipes no failures, since two accounts can answer to one name: as a user name and as an address.
    if (user) for (const counter of counters) await counter.giveBack();
    return user;
  }

  const browser = knownBrowser(request);
  const byBrowser = browser && new Counter(["browser", browser.id], limit.attempts, limit.window);
  const user = byBrowser && (await byBrowser.take()) === 0 ? await attempt() : undefined;
  // These attempts are good only for the browser's own user, and tell nothing about another's password.
  if (!user || String(user.pk) !== browser?.userKey) throw new LoginThrottled(wait);
  await byBrowser?.giveBack();
  return user;
}

/** Whether another reset link may go to an address, so that the form cannot be used to flood it. */
export async function mayMailTo(email: string): Promise<boolean> {
  const limit = limits();
  return !limit || (await new Counter(["reset", fold(email)], limit.attempts, limit.window).take()) === 0;
}
