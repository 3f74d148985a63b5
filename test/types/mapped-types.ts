import { IntersectionType, OmitType, PartialType, PickType } from 'nestjs-rules';
import type { Same } from './same.js';

class User {
  name!: string;
  age!: number;
}

abstract class Paged {
  page = 1;
}

class Search extends IntersectionType(PartialType(OmitType(User, ['age'])), Paged) {}

export const keys: Same<keyof Search, 'name' | 'page'> = true;
export const optional: Same<Search['name'], string | undefined> = true;
export const required: Same<Search['page'], number> = true;

// @ts-expect-error User has no such property.
PickType(User, ['email']);
