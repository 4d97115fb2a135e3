import { chromium } from "playwright-core";

const PAGE = new URL("../dist/h2bqn.html", import.meta.url).href;

/** Milliseconds from choosing `header` until its bindings can be downloaded, each in a fresh page. */
export async function* pageTimes(executablePath, header, rounds) {
  const browser = await chromium.launch({ executablePath });
  try {
    for (let round = 0; round < rounds; round++) {
      const page = await browser.newPage();
      await page.goto(PAGE);
      await page.locator("#download:enabled").waitFor();
      const start = performance.now();
      await page.locator("#files").setInputFiles(header);
      await page.waitForFunction(() => globalThis.entry.value && !globalThis.download.disabled);
      const time = performance.now() - start;
      await page.close();
      yield time;
    }
  } finally {
    await browser.close();
  }
}
