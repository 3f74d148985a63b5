// These lean on how Nest builds instances, which differs between its versions.
import { deepStrictEqual } from 'node:assert';
import { Controller, Get, Inject, Module, Param, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { InterfaceSwitch, Max, Min, RulesModule, SwitchService, UseRules, Validated } from 'nestjs-rules';
import { call, withApplication } from './scenario';

class Prices {
  constructor(private readonly perNight: number) {}

  @InterfaceSwitch('prices')
  @Validated()
  async of(@UseRules(Max(30)) nights: number): Promise<number> {
    return nights * this.perNight;
  }
}

@Controller({ path: 'prices', scope: Scope.REQUEST })
class PricesController {
  constructor(
    private readonly prices: Prices,
    @Inject(REQUEST) private readonly request: { url: string },
  ) {}

  @Get(':nights')
  async get(@Param('nights') @UseRules(Min(1)) nights: number): Promise<unknown[]> {
    return [this.request.url, nights, await this.prices.of(nights)];
  }
}

@Module({
  imports: [RulesModule.forRoot()],
  controllers: [PricesController],
  providers: [{ provide: Prices, useFactory: () => new Prices(90) }],
})
class PricesModule {}

export function checkProviders(): Promise<void> {
  return withApplication(PricesModule, async (url, app) => {
    deepStrictEqual(await call(`${url}/prices/2`), [200, ['/prices/2', 2, 180]]);
    deepStrictEqual(await call(`${url}/prices/0`), [400, ['min']]);
    deepStrictEqual(await call(`${url}/prices/31`), [400, ['max']]);
    await app.get(SwitchService).close('prices');
    deepStrictEqual((await call(`${url}/prices/2`))[0], 503);
  });
}
