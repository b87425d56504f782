import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe } from "vitest";

export type { Browser, Page };

/** Starts the Chromium that `TEST_CHROMIUM` names. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.TEST_CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}

/** Declares a suite that has a browser. Without `TEST_CHROMIUM` it is reported as skipped. */
export function describeInBrowser(name: string, suite: (browser: () => Browser) => void): void {
  const missing = !process.env.TEST_CHROMIUM;
  describe.skipIf(missing)(`${name}${missing ? " [needs TEST_CHROMIUM: the path of Chromium]" : ""}`, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launchBrowser();
    });
    afterAll(() => browser.close());
    suite(() => browser);
  });
}
