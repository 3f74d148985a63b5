import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/audit.module.js';
import { AdminSecret } from './admin-secret.js';
import { AdminController } from './admin.controller.js';

@Module({
  imports: [AuditModule],
  controllers: [AdminController],
  providers: [AdminSecret],
  exports: [AdminSecret],
})
export class AdminModule {}
