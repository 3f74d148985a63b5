import { Body, Controller, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Email, RulesService, UseRules } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';

class Contact {
  @Email() email!: string;
}

@Controller()
class ContactsController {
  constructor(private readonly rules: RulesService) {}

  @Post('pipe') pipe(@Body() contact: Contact) {
    return contact;
  }
  @Post('german') german(@Body() @UseRules({ locale: 'de' }) contact: Contact) {
    return contact;
  }
  @Post('service') service(@Body() body: unknown) {
    return this.rules.assert(Contact, body);
  }
}

// Each message is its locale's tag, so an answer says which locale was chosen.
const messages = Object.fromEntries(
  ['en', 'zh-CN', 'zh-TW', 'de', 'pt-BR'].map((tag) => [tag, { email: tag }]),
);
const controllers = [ContactsController];

describe.each(platforms)('on %s', (platform) => {
  const serve = (locale?: string | ((request: { query: { lang?: string } }) => string | undefined)) => {
    const app = useApp(platform, { controllers, rules: { locale, messages } });
    return async (path: string, header?: string): Promise<string> => {
      const headers = header === undefined ? {} : { 'Accept-Language': header };
      const response = await app.http.post(path).set(headers).send({ email: 'x' }).expect(400);
      return response.body.errors[0].message;
    };
  };

  describe("locale: 'auto'", () => {
    const localeOf = serve('auto');

    it.each([
      [undefined, 'en'],
      ['', 'en'],
      ['*', 'en'],
      ['fr', 'en'],
      ['zh-CN', 'zh-CN'],
      ['ZH-tw', 'zh-TW'],
      ['zh', 'zh-CN'],
      ['zh-HK', 'zh-TW'],
      ['zh-Hant', 'zh-TW'],
      ['zh-Hans-SG', 'zh-CN'],
      ['de-CH', 'de'],
      ['pt', 'pt-BR'],
      ['de, zh-CN', 'de'],
      ['en-US,zh-CN;q=0.9', 'en'],
      ['en;q=0.5, zh-TW;q=0.8, de;q=0.7', 'zh-TW'],
      ['de;q=0.9, zh-CN', 'zh-CN'],
      ['fr, de ; q=0.1', 'de'],
      ['de;q=0', 'en'],
      ['de;q=high, zh-CN;q=0.1', 'zh-CN'],
      [';;,,q=', 'en'],
      ['__proto__, constructor', 'en'],
    ])('answers Accept-Language %j in %s', async (header, locale) => {
      expect(await localeOf('/pipe', header)).toBe(locale);
    });

    it("yields to a route's locale", async () => {
      expect(await localeOf('/german', 'zh-CN')).toBe('de');
    });

    it.each(['/pipe', '/service'])('keeps requests to %s apart', async (path) => {
      const tags = ['de', 'zh-CN', 'en', 'zh-TW'];
      expect(await Promise.all(tags.map((tag) => localeOf(path, tag)))).toEqual(tags);
    });
  });

  describe('locale as a function', () => {
    const localeOf = serve((request) => request.query.lang);

    it.each([
      ['?lang=zh-TW', 'zh-TW'],
      ['?lang=fr', 'en'],
      ['?lang=fr&lang=it', 'en'],
      ['', 'en'],
    ])('answers %j in %s', async (query, locale) => {
      expect(await localeOf(`/pipe${query}`)).toBe(locale);
    });
  });

  describe('no locale', () => {
    const localeOf = serve();

    it('ignores Accept-Language', async () => {
      expect(await localeOf('/pipe', 'zh-CN')).toBe('en');
    });
  });
});
