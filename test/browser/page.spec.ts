import { readCells } from 'nestjs-rules/import';
import { all } from '../import/reading/files.js';
import { accessibilityFaultsOf, SECRET, textOf, useShopPage } from './shop-page.js';

const shop = useShopPage();
const field = (name: string) => shop.page.getByRole('textbox', { name });
const button = (name: string) => shop.page.getByRole('button', { name, exact: true });
const errorOf = (key: string, text?: RegExp) => textOf(shop.page.locator(`#${key}-error`), text);
const outcomeOf = (part: string, text?: RegExp) => textOf(shop.page.locator(`#${part}-outcome`), text);
const focused = () => shop.page.locator(':focus').getAttribute('id');
const tableRows = () => shop.page.locator('#import-rows tr').allInnerTexts();
const MARKUP = '<img src=x onerror=alert(1)>';

async function upload(content: string) {
  await shop.page
    .getByLabel('CSV or XLSX file')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });
  await button('Import').click();
}

async function download(name: string) {
  const [file] = await Promise.all([
    shop.page.waitForEvent('download'),
    shop.page.getByRole('link', { name }).click(),
  ]);
  return (await all(readCells(await file.path()))).map(({ cells }) => cells);
}

beforeAll(async () => {
  const body = JSON.stringify({ name: 'Ada', email: 'ada@example.com' });
  await fetch(`${shop.origin}/users`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
});

describe('the registration form', () => {
  it('checks in the browser, with no server at hand, and keeps what was typed', async () => {
    await shop.page.context().setOffline(true);
    await field('Email').fill('nope');
    await button('Register').click();
    expect([await errorOf('name'), await errorOf('email')]).toEqual([
      'name is required',
      'email must be an email address',
    ]);
    expect([
      await field('Email').inputValue(),
      await field('Email').getAttribute('aria-invalid'),
      await focused(),
    ]).toEqual(['nope', 'true', 'name']);

    await field('Name').fill('Lin');
    await field('Email').fill('lin@example.com');
    expect(await errorOf('email', /^$/)).toBe('');
    await button('Register').click();
    expect(await outcomeOf('registration')).toBe('The shop cannot be reached.');
  });

  it('words both sides in the chosen language', async () => {
    await field('Name').fill('Ada');
    await field('Phone').fill('12');
    await field('Phone').blur();
    expect(await errorOf('name')).toBe('name is already taken');
    await shop.page.getByLabel('Language of messages').selectOption('zh-CN');
    expect(await errorOf('phone', /电话/)).toContain('国际号码');
    expect(await errorOf('name', /姓名/)).not.toMatch(/[a-z]/);
  });

  it('drops a late answer about a value that has changed since', async () => {
    const asked = new Promise<() => Promise<void>>((resolve) => {
      void shop.page.route('**/users/check', (route) => resolve(() => route.continue()), { times: 1 });
    });
    await field('Name').fill('Ada');
    const answer = await asked;
    await field('Name').fill('');
    await Promise.all([shop.page.waitForEvent('requestfinished'), answer()]);
    await field('Email').fill('ada@example.com');
    expect([await errorOf('email'), await errorOf('name', /^/)]).toEqual([
      'email is already taken',
      expect.not.stringContaining('taken'),
    ]);
  });

  it("shows the server's refusal beside its field", async () => {
    await shop.page.route('**/users/check', (route) => route.abort());
    await field('Name').fill('Other');
    await field('Email').fill('ada@example.com');
    await button('Register').click();
    expect([await errorOf('email'), await focused(), await field('Name').inputValue()]).toEqual([
      'email is already taken',
      'email',
      'Other',
    ]);
  });

  it('works by keyboard, and shows markup as text', async () => {
    const { keyboard } = shop.page;
    for (const text of ['', '', MARKUP, 'markup@example.com']) {
      await keyboard.press('Tab');
      await keyboard.type(text);
    }
    await keyboard.press('Enter');
    expect(await outcomeOf('registration')).toContain(`${MARKUP} is registered`);
    expect([await shop.page.locator('img').count(), await field('Name').inputValue()]).toEqual([0, '']);
  });
});

describe('the import', () => {
  it('offers a template and an example', async () => {
    expect((await download('template'))[0].toSorted()).toEqual(['id', 'name', 'priceCents']);
    expect(await download('example file')).toHaveLength(8);
  });

  it('shows progress, errors and a report for a large file', async () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => `p-${row},Tea,${row % 100 ? 5 : 'x'}`);
    await upload(['id,name,priceCents', ...rows].join('\n'));
    await shop.page.waitForFunction(() => Reflect.get(globalThis, 'import-progress').value % 1 > 0);
    expect(await outcomeOf('import', /imported/)).toBe('19800 of 20000 rows imported.');
    expect(await textOf(shop.page.locator('caption'))).toBe('The first 100 of 200 failed rows');
    expect(await download('Download the report')).toHaveLength(201);
  });

  it('says what is wrong with a whole file, as text', async () => {
    await button('Import').click();
    expect(await outcomeOf('import')).toBe('Choose a file first.');
    await upload(`${MARKUP}\n1`);
    expect(await outcomeOf('import', /lacks/)).toContain(MARKUP);
  });
});

describe('the switches', () => {
  it('need the secret', async () => {
    await shop.page.getByLabel('Admin secret').fill('wrong');
    await button('Show').click();
    expect(await outcomeOf('switches')).toBe('The client credentials are missing or wrong');
  });

  it('close and open a route by keyboard', async () => {
    await shop.page.getByLabel('Admin secret').fill(SECRET);
    await shop.page.keyboard.press('Enter');
    for (const [checked, status] of [
      [true, /^503/],
      [false, /^400/],
    ] as const) {
      await shop.page.getByRole('switch', { name: 'orders.place', checked }).press('Space');
      await outcomeOf('switches', /orders.place is/);
      await button('Send an empty order').click();
      expect(await outcomeOf('switches', /^\d/)).toMatch(status);
    }
  });
});

it('passes an accessibility check with everything showing, light and dark, wide and narrow', async () => {
  const { page } = shop;
  await button('Import the example').click();
  expect(await outcomeOf('import', /imported/)).toBe('4 of 7 rows imported.');
  expect((await tableRows()).map((row) => row.split('\t', 2).join())).toEqual([
    '4,priceCents',
    '5,id',
    '7,name',
  ]);
  await page.getByLabel('Admin secret').fill(SECRET);
  await button('Show').click();
  await page.getByRole('switch').waitFor();
  await field('Name').fill('Grace');
  await field('Email').fill('ada@example.com');
  await field('Phone').fill('020 7946');
  await field('Phone').blur();
  await errorOf('email');
  // The README's picture is a copy of this one.
  await page.screenshot({ path: 'build/screenshots/wide.png' });
  expect(await accessibilityFaultsOf(page)).toEqual([]);

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 340, height: 700 });
  await page.screenshot({ path: 'build/screenshots/narrow.png', fullPage: true });
  expect(await accessibilityFaultsOf(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340);
});

it('leads to Swagger UI, which knows the rules', async () => {
  await shop.page.getByRole('link', { name: 'Swagger UI' }).click();
  await shop.page.locator('[data-path="/product-imports"]').waitFor();
  const { components } = await (await shop.page.request.get(`${shop.origin}/docs-json`)).json();
  expect(components.schemas.CreateUser).toMatchObject({
    required: ['name', 'email'],
    properties: { name: { maxLength: 40 } },
  });
});
