import { BadGatewayException, Injectable } from '@nestjs/common';
import { Validated } from 'nestjs-rules';
import { DeliveryEstimate } from './delivery-estimate.dto.js';
import { Stubbed } from './stubbed.aspect.js';

const TIMEOUT_MS = 5000;

@Injectable()
export class Carrier {
  @Validated({ returns: DeliveryEstimate })
  @Stubbed({ unless: 'CARRIER_URL', answer: { days: 3 } })
  async estimate(items: number): Promise<DeliveryEstimate> {
    const url = new URL(`estimate?items=${items}`, process.env.CARRIER_URL);
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => undefined);
    if (!response?.ok) throw new BadGatewayException('The carrier gave no estimate');
    const { days } = (await response.json()) as DeliveryEstimate;
    return { days };
  }
}
