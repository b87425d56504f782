import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { codeOf, HttpUsageError } from "../errors.js";

export interface ServeOptions {
  /** Default `127.0.0.1`. */
  host?: string;
  /** Default 8000. With 0, the system picks a free port. */
  port?: number;
  /** Milliseconds that `close` gives running requests before it cuts them off. Default 10,000. */
  shutdownTimeout?: number;
  /** Closes on SIGINT and SIGTERM. A second signal ends the process at once. Default false. */
  closeOnSignals?: boolean;
}

export interface RunningServer {
  /** Such as `http://127.0.0.1:8000`, with no final slash. */
  readonly url: string;
  /** Stops taking connections, and waits for the running requests. */
  close(): Promise<void>;
  /** Settles when the server has closed, for whatever reason. */
  readonly closed: Promise<void>;
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const SWEEP_MS = 25;

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const reason = codeOf(error) === "EADDRINUSE" ? "another program uses that port" : (error as Error).message;
    throw new HttpUsageError(
      "cannot_listen",
      `Cannot listen on ${host}:${port}: ${reason}. Choose another host or port.`,
    );
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

/**
 * Serves an app on `node:http`.
 *
 * @example
 * const server = await serve(app, { port: 8000, closeOnSignals: true });
 * console.log(server.url);
 * await server.closed;
 */
export async function serve(app: RequestListener, options: ServeOptions = {}): Promise<RunningServer> {
  const { host = "127.0.0.1", port = 8000, shutdownTimeout = 10_000 } = options;
  const server = createServer(app);
  const sockets = new Set<Socket>();
  server.on("connection", (socket: Socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  const url = await listen(server, host, port);
  const closed = new Promise<void>((resolve) => server.once("close", resolve));

  function closeIdle(): void {
    server.closeIdleConnections();
    // Browsers open connections ahead of need, and Node does not count those as idle.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }

  function shutDown(): void {
    if (!server.listening) return;
    for (const signal of SIGNALS) process.off(signal, shutDown);
    server.prependListener("request", (_incoming, outgoing) => outgoing.setHeader("connection", "close"));
    server.close();
    const sweep = setInterval(closeIdle, SWEEP_MS);
    const deadline = setTimeout(() => server.closeAllConnections(), shutdownTimeout);
    server.once("close", () => {
      clearInterval(sweep);
      clearTimeout(deadline);
    });
  }

  if (options.closeOnSignals) for (const signal of SIGNALS) process.on(signal, shutDown);
  return {
    url,
    closed,
    close() {
      shutDown();
      return closed;
    },
  };
}
