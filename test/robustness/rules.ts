import * as core from 'nestjs-rules/core';
import { z } from 'zod';

/** What `nestjs-rules/core` exports with a capital, and is no rule of a property. */
export const NO_RULES = [
  'GroupSequence',
  'IntersectionType',
  'InvalidInputError',
  'OmitType',
  'PartialType',
  'PickType',
  'RulesConfigError',
  'ValidatorError',
] as const;

type RuleName = Exclude<Extract<keyof typeof core, Capitalize<string>>, (typeof NO_RULES)[number]>;

class Row {}

class Branch {
  @core.Omittable() @core.Valid(() => Branch) value?: Branch;
  @core.Omittable() @core.Valid(() => Branch) other?: Branch;
}

/** Each use of each rule that has code of its own. The subject has a sibling named `other`. */
export const RULES: Record<RuleName, PropertyDecorator[]> = {
  AllOf: [core.AllOf(core.NotBlank(), core.Min(1), { message: '{value}' })],
  AnyOf: [core.AnyOf(core.Email(), core.Integer(), core.Past())],
  AssertFalse: [core.AssertFalse()],
  AssertTrue: [core.AssertTrue()],
  AtLeastOne: [core.AtLeastOne(['value', 'other.value'])],
  ByteLength: [core.ByteLength({ min: 2 })],
  Compare: [
    core.Compare('<', 'other'),
    core.Compare('!=', 'other'),
    core.Compare('>', 'other', { as: 'number' }),
    core.Compare('>', 'other', { format: 'd/M/yyyy' }),
  ],
  Contains: [core.Contains('aab')],
  CreditCard: [core.CreditCard()],
  DateFormat: [core.DateFormat('yyyy-MM-dd'), core.DateFormat('d MMMM yyyy HH:mm XXX')],
  Digits: [core.Digits({ integer: 5, fraction: 2 })],
  Each: [core.Each(core.NotNull()), core.Each(core.Each(core.Positive({ message: '{label} {value}' })))],
  Email: [core.Email()],
  Empty: [core.Empty({ message: '{value}' })],
  EndsWith: [core.EndsWith('b')],
  ExactlyOne: [core.ExactlyOne(['value', 'other'])],
  Excludes: [core.Excludes(['aab']), core.Excludes('b', { caseSensitive: true })],
  Exists: [core.Exists(Row)],
  Field: [core.Field('other.value[0]', core.NotEmpty())],
  Future: [core.Future(), core.Future({ format: 'MM/yy' })],
  FutureOrPresent: [core.FutureOrPresent()],
  Integer: [core.Integer()],
  Ip: [core.Ip()],
  Isbn: [core.Isbn()],
  Label: [core.Label('{value}')],
  LowerCase: [core.LowerCase()],
  Max: [core.Max('0.1')],
  Min: [core.Min(1n)],
  Mod: [core.Mod(7), core.Mod('0.03', '0.01')],
  Negative: [core.Negative()],
  NegativeOrZero: [core.NegativeOrZero()],
  Not: [core.Not(core.Numeric())],
  NotBlank: [core.NotBlank()],
  NotEmpty: [core.NotEmpty()],
  NotNull: [core.NotNull()],
  Null: [core.Null()],
  Nullable: [core.Nullable()],
  Numeric: [core.Numeric()],
  Omittable: [core.Omittable()],
  OneOf: [core.OneOf(['a', 1, 1n])],
  Override: [core.Override()],
  Past: [core.Past()],
  PastOrPresent: [core.PastOrPresent()],
  Pattern: [core.Pattern(/[a-z]+/), core.Pattern(/\d+/m)],
  Phone: [core.Phone(), core.Phone('GB')],
  Positive: [core.Positive()],
  PositiveOrZero: [core.PositiveOrZero()],
  Range: [core.Range('(0,1e30]')],
  Rules: [
    core.Rules({
      conditions: { blank: core.Empty() },
      conclusions: { small: core.Max(1), past: core.Past() },
      logic: [{ condition: '!blank', conclusion: 'small || past' }],
    }),
  ],
  SameAs: [core.SameAs('other')],
  Satisfies: [core.Satisfies((value, { fail }) => fail({ message: '{got}', params: { got: value } }))],
  Schema: [core.Schema(z.string().max(5))],
  Sensitive: [core.Sensitive()],
  Size: [core.Size('[2,2000000]')],
  StartsWith: [core.StartsWith('b')],
  StrongPassword: [core.StrongPassword()],
  Trim: [core.Trim()],
  Unique: [core.Unique(Row), core.Each(core.Unique(Row))],
  UniqueElements: [core.UniqueElements(), core.UniqueElements((item: unknown) => ({ item }))],
  UpperCase: [core.UpperCase()],
  Url: [core.Url()],
  Uuid: [core.Uuid()],
  Valid: [
    core.Valid(() => Branch),
    core.Valid(() => [Branch]),
    core.Valid(() => Branch, { record: true }),
    core.Valid({ by: 'value', types: { branch: Branch } }),
  ],
  ValidatedBy: [core.ValidatedBy('refusing')],
  When: [core.When(core.Numeric(), core.Positive(), core.NotEmpty())],
};
