/** One line of JSON to a worker, which answers with one line. django/worker.py speaks the same protocol. */
export interface Order {
  do: "check" | "time" | "profile";
  op: string;
  /** How long to keep running the operation. */
  ms: number;
}

/** Microseconds for one operation. */
export interface Timing {
  cpu: number;
  wall: number;
}
