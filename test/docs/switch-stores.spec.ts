import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import type { DynamicModule } from '@nestjs/common';
import { InMemoryProvider, OpenFeature } from '@openfeature/server-sdk';
import { RulesModule, SwitchService } from 'nestjs-rules';
import { OpenFeatureSwitchStore } from 'nestjs-rules/openfeature';
import { RedisSwitchStore } from 'nestjs-rules/redis';
import { startApp } from '../support/application.js';

async function switchesOf(module: DynamicModule, check: (switches: SwitchService) => Promise<void>) {
  const { nest } = await startApp('express', { rules: false, imports: [module] });
  await check(nest.get(SwitchService)).finally(() => nest.close());
}

// What it does with a real Redis is in test/services/redis.
it('starts while Redis is down, and refuses writes', async () => {
  const hangsUp = createServer((socket) => socket.destroy())
    .listen(0, '127.0.0.1')
    .unref();
  await once(hangsUp, 'listening');
  const redisUrl = `redis://127.0.0.1:${(hangsUp.address() as AddressInfo).port}`;
  const module = RulesModule.forRoot({
    switches: { store: new RedisSwitchStore(redisUrl, { prefix: 'shop:' }) },
  });
  await switchesOf(module, async (switches) => {
    await expect(switches.close('orders.create')).rejects.toThrow('Redis did not confirm');
    expect(await switches.isOpen('orders.create')).toBe(true);
  });
  hangsUp.close();
});

it('reads a switch from OpenFeature', async () => {
  const flag = { variants: { off: false }, defaultVariant: 'off', disabled: false };
  await OpenFeature.setProviderAndWait(new InMemoryProvider({ 'orders.create': flag }));
  const module = RulesModule.forRoot({
    switches: { store: new OpenFeatureSwitchStore(OpenFeature.getClient()) },
  });
  await switchesOf(module, async (switches) => expect(await switches.isOpen('orders.create')).toBe(false));
});
