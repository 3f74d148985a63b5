import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Controller, Post, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { InterfaceSwitch } from 'nestjs-rules';
import { NeedsPass, useStarter } from './support.js';

const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
const StoresFile = () => UseInterceptors(FileInterceptor('file', { dest }));

@Controller('method')
class OnMethod {
  @Post('above') @StoresFile() @InterfaceSwitch('up') @NeedsPass() above() {}
  @Post('below') @NeedsPass() @InterfaceSwitch('up') @StoresFile() below() {}
}

@Controller('class')
@StoresFile()
class OnClass {
  @Post() @InterfaceSwitch('up') @NeedsPass() add() {}
}

@Controller('heir')
class Heir extends OnClass {}

@InterfaceSwitch('up')
@NeedsPass()
@Controller('all')
@StoresFile()
class AllOnClass {
  @Post() add() {}
}

describe('an upload to disk', () => {
  const start = useStarter();
  afterAll(() => rmSync(dest, { recursive: true }));

  it.each(['/method/above', '/method/below', '/class', '/heir', '/all'])(
    'to %s is stored only if the route lets it in',
    async (path) => {
      const { http, switches } = await start({ controllers: [OnMethod, OnClass, Heir, AllOnClass] });
      const upload = () => http.post(path).attach('file', Buffer.from('pixels'), 'a.png');
      const before = readdirSync(dest).length;
      await upload().expect(403);
      await switches.close('up');
      await upload().set('x-pass', '1').expect(503);
      expect(readdirSync(dest)).toHaveLength(before);
      await switches.open('up');
      await upload().set('x-pass', '1').expect(201);
      expect(readdirSync(dest)).toHaveLength(before + 1);
    },
  );
});
