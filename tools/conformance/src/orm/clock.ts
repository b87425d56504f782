/** Runs `work` with the clock stopped at `instant`. */
export async function withClockAt(instant: string | undefined, work: () => Promise<void>): Promise<void> {
  if (instant === undefined) return work();
  const RealDate = Date;
  const time = RealDate.parse(instant);
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args) => Reflect.construct(target, args.length > 0 ? args : [time]) as Date,
    get: (target, name): unknown => (name === "now" ? () => time : Reflect.get(target, name)),
  });
  try {
    await work();
  } finally {
    globalThis.Date = RealDate;
  }
}
