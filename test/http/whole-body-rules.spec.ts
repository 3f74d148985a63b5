import { Body, Controller, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Email, ExactlyOne, Field, NotBlank, Omittable, Size, UseRules } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class Contact {
  @Omittable() @Email({ groups: ['format'] }) @Size({ max: 5 }, { groups: ['storage'] }) email?: string;
  @Omittable() @NotBlank() phone?: string;
}

@Controller()
class ContactsController {
  @Post('one') one(@Body() @UseRules(ExactlyOne(['email', 'phone'])) contact: Contact) {
    return contact;
  }
  @Post('field') field(@Body() @UseRules(Field('phone', Size({ min: 3 }))) contact: Contact) {
    return contact;
  }
  @Post('staged') staged(
    @Body() @UseRules({ sequence: ['format', 'storage'], report: 'all' }) contact: Contact,
  ) {
    return contact;
  }
}

describe.each(platforms)('rules over a whole body on %s', (platform) => {
  const app = useApp(platform, { controllers: [ContactsController] });

  it.each(['/one', '/field', '/staged'])('%s passes a good one', async (path) => {
    expect(answerOf(await app.http.post(path).send({ phone: '123' }))).toEqual({ phone: '123' });
  });

  it.each<[string, object, string]>([
    ['/one', {}, 'body :exactlyOne'],
    ['/one', { email: 'a', phone: '1' }, 'body :exactlyOne'],
    ['/field', { phone: '1' }, 'body phone:size'],
    ['/staged', { email: 'no address' }, 'body email:email'],
    ['/staged', { email: 'ann@shop.com' }, 'body email:size'],
  ])('%s refuses %j', async (path, body, fault) => {
    expect(refusalOf(await app.http.post(path).send(body))).toEqual([fault]);
  });
});
