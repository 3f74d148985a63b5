import { Module } from '@nestjs/common';
import { Carrier } from './carrier.js';
import { StubAspect } from './stubbed.aspect.js';

@Module({ providers: [Carrier, StubAspect], exports: [Carrier] })
export class CarrierModule {}
