import { briefly } from '../formats/text.js';

/** What is known of a property or parameter wherever it occurs. */
export interface FieldInfo {
  /** The property's name in the class. */
  readonly key: string;
  /** Its name in the input, and so in paths. */
  readonly name: string;
  /** Its name goes into a path as it is. */
  readonly isWord?: boolean;
  readonly label?: string;
  /** Stands in for the label when a file is checked. */
  readonly column?: string;
  readonly sensitive?: boolean;
}

const PLAIN_KEY = /^[^\s.[\]"]+$/;
const MAX_KEY_LENGTH = 100;

/** Where a value stands in the bound graph. It links upwards, so a path is built only when someone asks. */
export class Place {
  private constructor(
    readonly up: Place | undefined,
    /** A property's name, an item's index or key, or nothing for an unnamed root. */
    readonly step: unknown,
    /** The object that has the property; for an item, the one that has its collection. */
    readonly owner: object | undefined,
    readonly field: FieldInfo,
    readonly depth: number,
  ) {}

  static root(field: FieldInfo, name?: string): Place {
    return new Place(undefined, name, undefined, field, 0);
  }

  property(owner: object | undefined, field: FieldInfo): Place {
    return new Place(this, field.name, owner, field, this.depth + 1);
  }

  item(key: unknown): Place {
    return new Place(this, key, this.owner, this.field, this.depth);
  }

  get isItem(): boolean {
    return this.up !== undefined && this.up.depth === this.depth;
  }

  /** The place of `owner`. */
  get holder(): Place {
    return (this.isItem ? this.up?.holder : this.up) ?? this;
  }

  /** For an item: what its path adds to its collection's, such as `[2]`. */
  get itemSuffix(): string {
    if (!this.isItem) return '';
    const key = typeof this.step === 'number' ? this.step : this.sensitive ? '***' : textOf(this.step);
    return `${this.up?.itemSuffix}[${key}]`;
  }

  get path(): string {
    const above = this.up?.path ?? '';
    if (this.up === undefined && this.step === undefined) return above;
    if (typeof this.step === 'number') return `${above}[${this.step}]`;
    if (this.isItem && this.sensitive) return `${above}[***]`;
    const isDeclaredWord = this.field.isWord === true && !this.isItem && this.step === this.field.name;
    const key = isDeclaredWord ? this.field.name : textOf(this.step);
    if (!isDeclaredWord && !PLAIN_KEY.test(key)) return `${above}[${JSON.stringify(key)}]`;
    return above === '' ? key : `${above}.${key}`;
  }

  get sensitive(): boolean {
    return this.field.sensitive === true || this.up?.sensitive === true;
  }

  isInside(object: object): boolean {
    return this.owner === object || this.up?.isInside(object) === true;
  }
}

function textOf(key: unknown): string {
  return typeof key === 'object' || typeof key === 'function' ? typeof key : briefly(key, MAX_KEY_LENGTH);
}
