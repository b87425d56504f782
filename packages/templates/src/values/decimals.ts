/** An exact number: `digits` times ten to the `exponent`. */
export interface Exact {
  negative: boolean;
  digits: string;
  exponent: number;
}

export function parseExact(text: string): Exact | undefined {
  const [, sign, whole = "", fraction = "", power = "0"] =
    /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  if (whole + fraction === "") return undefined;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
  return { negative: sign === "-", digits, exponent: Number(power) - fraction.length };
}

/** The value that a finite float really holds, which decides how it rounds. */
export function exactFloat(value: number): Exact {
  return parseExact(value.toExponential(100)) as Exact;
}

/** Whether writing the number out in full would take more than 200 digits. */
export function isHuge({ digits, exponent }: Exact): boolean {
  return digits.length + Math.abs(exponent) > 200;
}

export function round(value: Exact, places: number, mode: "halfUp" | "halfEven" | "down"): Exact {
  const dropped = -places - value.exponent;
  if (dropped <= 0) {
    const digits = value.digits === "0" ? "0" : value.digits + "0".repeat(-dropped);
    return { ...value, digits, exponent: -places };
  }
  const unit = 10n ** BigInt(dropped);
  const kept = BigInt(value.digits) / unit;
  const twiceRest = (BigInt(value.digits) % unit) * 2n;
  const up = mode !== "down" && (twiceRest > unit || (twiceRest === unit && (mode === "halfUp" || kept % 2n === 1n)));
  return { ...value, digits: String(up ? kept + 1n : kept), exponent: -places };
}

/** The number without an exponent, and with commas between thousands if `grouped`. */
export function positional(value: Exact, grouped = false): string {
  const places = Math.max(0, -value.exponent);
  const digits = round(value, places, "down").digits.padStart(places + 1, "0");
  const whole = digits.slice(0, digits.length - places);
  const fraction = places > 0 ? `.${digits.slice(-places)}` : "";
  return (value.negative ? "-" : "") + (grouped ? whole.replace(/\B(?=(\d{3})+$)/g, ",") : whole) + fraction;
}

/** The number times ten to the `places`, without its fraction. */
export function scaled(value: Exact, places: number): bigint {
  return BigInt(round(value, places, "down").digits) * (value.negative ? -1n : 1n);
}
