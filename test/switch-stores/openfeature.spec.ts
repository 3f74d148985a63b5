import { InMemoryProvider, OpenFeature, type ResolutionDetails } from '@openfeature/server-sdk';
import { OpenFeatureSwitchStore } from 'nestjs-rules/openfeature';
import { useInstances } from './instance.js';

const { start, warnings } = useInstances();

type Answer = (key: string, fallback: boolean) => Promise<ResolutionDetails<boolean>>;

class Flags extends InMemoryProvider {
  instead: Answer | undefined;

  override resolveBooleanEvaluation(key: string, fallback: boolean) {
    return this.instead?.(key, fallback) ?? super.resolveBooleanEvaluation(key, fallback);
  }
}

const flag = (value: boolean, disabled = false) => ({
  variants: { only: value },
  defaultVariant: 'only',
  disabled,
});

async function storeOn(flags: Flags, options = {}): Promise<OpenFeatureSwitchStore> {
  await OpenFeature.setProviderAndWait(flags);
  return new OpenFeatureSwitchStore(OpenFeature.getClient(), options);
}

afterEach(() => OpenFeature.clearProviders());

it('follows the flag, also against the configured state', async () => {
  const flags = new Flags({ 'api.orders': flag(true) });
  const app = await start(await storeOn(flags, { prefix: 'api.' }), ['orders']);
  expect(await app.status()).toBe(200);
  flags.putConfiguration({ 'api.orders': flag(false) });
  expect(await app.status()).toBe(503);
  expect(await app.switches.list()).toEqual([{ id: 'orders', open: false }]);
});

it('leaves missing and disabled flags to the configuration, without a warning', async () => {
  const flags = new Flags({ off: flag(false, true), on: flag(true, true) });
  const { switches } = await start(await storeOn(flags), ['orders', 'on']);
  const states = await Promise.all(['orders', 'on', 'off', 'other'].map((id) => switches.isOpen(id)));
  expect(states).toEqual([false, false, true, true]);
  expect(warnings).toEqual([]);
});

it('tells a value from an echoed default when the provider gives no reason', async () => {
  const flags = new Flags();
  const app = await start(await storeOn(flags), ['orders']);
  flags.instead = async (_key, fallback) => ({ value: fallback });
  expect([await app.status(), await app.switches.isOpen('other')]).toEqual([503, true]);
  flags.instead = async () => ({ value: true });
  expect(await app.status()).toBe(200);
});

it('keeps the configured state while no provider is set', async () => {
  const app = await start(new OpenFeatureSwitchStore(OpenFeature.getClient()), ['orders']);
  expect(await app.status()).toBe(503);
});

it.each<[string, Answer]>([
  ['throws', () => Promise.reject(new Error('https://flags.test/?key=hunter2'))],
  ['reports an error', async (_key, value) => ({ value, reason: 'ERROR' })],
  ['never answers', () => new Promise(() => undefined)],
])('holds the last state and warns once per outage when the provider %s', async (_title, failure) => {
  const flags = new Flags({ orders: flag(false), other: flag(true) });
  const app = await start(await storeOn(flags, { timeoutMs: 50 }), ['other']);
  for (const outages of [1, 2]) {
    flags.instead = undefined;
    expect([await app.status(), await app.switches.isOpen('other')]).toEqual([503, true]);
    flags.instead = failure;
    expect([await app.status(), await app.switches.isOpen('other'), await app.status()]).toEqual([
      503,
      true,
      503,
    ]);
    expect(warnings).toHaveLength(outages);
  }
  expect(warnings.join()).not.toContain('hunter2');
});

it('warns once of a flag that is not boolean, and still of an outage', async () => {
  const flags = new Flags({ orders: { variants: { only: 'off' }, defaultVariant: 'only', disabled: false } });
  const app = await start(await storeOn(flags));
  expect([await app.status(), await app.status()]).toEqual([200, 200]);
  flags.instead = () => Promise.reject(new Error('down'));
  await app.status();
  expect(warnings).toEqual([expect.stringContaining('TYPE_MISMATCH'), expect.stringContaining('GENERAL')]);
});

it('refuses writes', async () => {
  const app = await start(await storeOn(new Flags({ orders: flag(true) })));
  await expect(app.switches.close('orders')).rejects.toThrow('read-only');
  expect(await app.status()).toBe(200);
});

it('refuses what is not a client', () => {
  expect(() => new OpenFeatureSwitchStore(OpenFeature as never)).toThrow('takes a client');
});
