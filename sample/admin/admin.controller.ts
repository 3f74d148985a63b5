import { Body, Controller, Get, NotFoundException, Param, Put } from '@nestjs/common';
import { RequireClient, SwitchService, type SwitchState } from 'nestjs-rules';
import { type AuditEntry, AuditLog } from '../audit/audit-log.js';
import { Audited } from '../audit/audited.aspect.js';
import { SetSwitch } from './set-switch.dto.js';

@Controller('admin')
@RequireClient('admin')
export class AdminController {
  constructor(
    private readonly switches: SwitchService,
    private readonly log: AuditLog,
  ) {}

  @Get('switches')
  listSwitches(): Promise<SwitchState[]> {
    return this.switches.list();
  }

  @Put('switches/:id')
  @Audited('switches.set')
  async setSwitch(@Param('id') id: string, @Body() { open }: SetSwitch): Promise<SwitchState> {
    // The service takes any id, so a misspelt one would seem to have closed something.
    const known = await this.switches.list();
    if (!known.some((each) => each.id === id)) throw new NotFoundException('There is no such switch');
    await (open ? this.switches.open(id) : this.switches.close(id));
    return { id, open };
  }

  @Get('audit')
  audit(): readonly AuditEntry[] {
    return this.log.latest();
  }
}
