import { Module } from '@nestjs/common';
import { AuditLog } from './audit-log.js';
import { AuditAspect } from './audited.aspect.js';

// An aspect serves every module without being exported.
@Module({ providers: [AuditLog, AuditAspect], exports: [AuditLog] })
export class AuditModule {}
