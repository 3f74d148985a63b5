import { Logger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AdminSecret } from './admin/admin-secret.js';
import { AppModule } from './app.module.js';
import { servePages } from './page/serve.js';

const app = await NestFactory.create<NestExpressApplication>(AppModule);
servePages(app);
app.enableShutdownHooks();
await app.listen(process.env.PORT || 3000, '127.0.0.1');
Logger.log(`Listening on ${await app.getUrl()}`, 'Shop');

const { value, isGenerated } = app.get(AdminSecret);
// For whoever started the shop, so not through the logger, whose lines may be collected.
if (isGenerated) console.log(`For the admin routes of this run: export ADMIN_SECRET=${value}`);
