import { describe, expect, it } from '@jest/globals';
import { Each, GroupSequence, NotBlank, Nullable, Size, UniqueElements, Valid, When } from 'nestjs-rules';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';

const rules = useRules();
const faults = async (...call: Parameters<typeof rules.service.validate>) =>
  faultsOf(await rules.service.validate(...call));

describe('a nested class whose Valid has groups', () => {
  class Note {
    @Nullable() @NotBlank() title!: string;
    @NotBlank() text!: string;
    @Valid(() => String) @Each(Nullable()) tags!: string[];
  }
  class Page {
    @Valid({ groups: ['deep'] }) note!: Note;
  }

  it.each([{}, { groups: ['deep'] }, { sequence: ['deep'] }])(
    'keeps its Nullable with %j',
    async (options) => {
      expect(await faults(Page, { note: { title: null, text: 'a', tags: [null] } }, options)).toEqual([]);
    },
  );

  it('refuses any other null', async () => {
    const input = { note: { title: 'a', text: null, tags: [] } };

    expect(await faults(Page, input)).toEqual(['note.text:type']);
    expect(await faults(Page, input, { sequence: ['deep'] })).toEqual(['note.text:required']);
  });
});

it("keeps the marks of a nested class's own sequence in every turn of an outer one", async () => {
  @GroupSequence('draft')
  class Note {
    @Nullable({ groups: ['draft'] }) title!: string;
  }
  class Page {
    @Valid() note!: Note;
  }

  expect(await faults(Page, { note: { title: null } }, { sequence: ['later'] })).toEqual([]);
});

it("words When's other branch also where its condition is not asked for", async () => {
  class Page {
    @When(NotBlank({ groups: ['draft'] }), NotBlank(), Size({ max: 1 }), { code: 'title' }) title!: string;
  }

  expect(await faults(Page, { title: 'ab' })).toEqual(['title:title']);
});

it('reports all about sound contents, also after Size has failed', async () => {
  class Page {
    @Valid(() => String) @Size({ max: 1 }) @UniqueElements() tags!: string[];
  }

  expect(await faults(Page, { tags: ['a', 'a'] }, { report: 'all' })).toEqual([
    'tags:size',
    'tags:uniqueElements',
  ]);
  expect(await faults(Page, { tags: [1, 1] }, { report: 'all' })).toEqual([
    'tags:size',
    'tags[0]:type',
    'tags[1]:type',
  ]);
});
