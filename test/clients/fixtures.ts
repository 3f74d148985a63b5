import { Controller, Get } from '@nestjs/common';
import { ClientName, RequireClient } from 'nestjs-rules';

@Controller()
export class Reports {
  @Get('any')
  @RequireClient()
  any(@ClientName() client: string) {
    return { client };
  }

  @RequireClient('billing')
  @Get('billing')
  billing(@ClientName() client: string) {
    return { client };
  }

  @Get('public')
  open(@ClientName() client?: string) {
    return { client };
  }
}

export function as(name: string, secret: string): Record<string, string> {
  return { 'x-app-key': name, 'x-app-secret': secret };
}
