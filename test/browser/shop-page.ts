import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { startSample } from '../../scripts/start-sample.js';

export const SECRET = 'a-secret-of-these-tests';
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

function findChromium(): string {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);
  if (found === undefined) throw new Error('These tests need chromium on PATH.');
  return found;
}

/** One shop for the file, and a fresh page for each test, which fails on any uncaught error in it. */
export function useShopPage() {
  const shop = {} as { origin: string; page: Page; stop(): void };
  let browser: Browser;
  let uncaught: Error[];

  beforeAll(async () => {
    Object.assign(shop, await startSample(SECRET));
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
  });
  afterAll(async () => {
    shop.stop?.();
    await browser?.close();
  });
  beforeEach(async () => {
    shop.page = await browser.newPage({ viewport: { width: 1280, height: 680 } });
    shop.page.setDefaultTimeout(15_000);
    uncaught = [];
    await shop.page.on('pageerror', (error) => uncaught.push(error)).goto(shop.origin);
  });
  afterEach(async () => {
    await shop.page.close();
    expect(uncaught).toEqual([]);
  });
  return shop;
}

/** Its text, once it has any that matches. */
export async function textOf(locator: Locator, hasText: RegExp = /./): Promise<string | null> {
  return locator.filter({ hasText }).textContent();
}

export async function accessibilityFaultsOf(page: Page): Promise<unknown> {
  await page.evaluate(AXE);
  return page.evaluate(
    'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))',
  );
}
