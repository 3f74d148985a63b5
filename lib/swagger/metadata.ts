/** Where @nestjs/swagger keeps what its decorators say of classes and handlers. */
export const API = {
  schema: 'swagger/apiSchema',
  extraModels: 'swagger/apiExtraModels',
  parameters: 'swagger/apiParameters',
  consumes: 'swagger/apiConsumes',
  headers: 'swagger/apiHeaders',
  responses: 'swagger/apiResponse',
  security: 'swagger/apiSecurity',
};

const backupOf = (key: string): string => `nestjs-rules:before:${key}`;

/** What the user's decorators put on this very target, whatever `overwrite` has put there since. */
export function ownWritten<T>(key: string, target: object, property?: string): T | undefined {
  const backup = Reflect.getOwnMetadata(backupOf(key), target, property as string) as [T] | undefined;
  return backup ? backup[0] : (Reflect.getOwnMetadata(key, target, property as string) as T | undefined);
}

/** As `ownWritten`, or else what it inherits. */
export function written<T>(key: string, target: object | null, property?: string): T | undefined {
  if (target === null) return undefined;
  return (
    ownWritten<T>(key, target, property) ??
    written(key, Object.getPrototypeOf(target) as object | null, property)
  );
}

/** Keeps what the user wrote, so that each call of `applyRules` starts from that. */
export function overwrite(key: string, value: unknown, target: object, property?: string): void {
  Reflect.defineMetadata(backupOf(key), [ownWritten(key, target, property)], target, property as string);
  Reflect.defineMetadata(key, value, target, property as string);
}
