import type { ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { applyRules } from 'nestjs-rules/swagger';

// Checks are compiled with `new Function`.
const POLICY = "default-src 'self'; script-src 'self' 'unsafe-eval'; img-src data:; frame-ancestors 'none'";

/** The page at `/`, and Swagger UI at `/docs`. */
export function servePages(app: NestExpressApplication): void {
  app.useStaticAssets(fileURLToPath(new URL('public', import.meta.url)), {
    setHeaders: (response: ServerResponse) => response.setHeader('content-security-policy', POLICY),
  });
  applyRules(app);
  const about = new DocumentBuilder().setTitle('The sample shop').setVersion('1').build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about), {
    swaggerOptions: { validatorUrl: null },
  });
}
