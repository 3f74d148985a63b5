import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';

/** There is no default, as a secret in the source would be everybody's. */
@Injectable()
export class AdminSecret {
  readonly isGenerated: boolean = !process.env.ADMIN_SECRET;
  readonly value: string = process.env.ADMIN_SECRET || randomBytes(24).toString('base64url');
}
