import { describe, expect, it } from '@jest/globals';
import { Each, Email, NotBlank, Positive, Size, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

class User {
  @Positive({ groups: ['update'] }) id?: number;
  @Email() email!: string;
  @Size({ min: 8 }, { groups: ['create', 'reset'] }) password?: string;
}

describe('groups', () => {
  const rules = useRules();

  it.each<[string[] | undefined, string[]]>([
    [undefined, ['email:required']],
    [['other'], ['email:required']],
    [['update'], ['id:required', 'email:required']],
    [['reset'], ['email:required', 'password:required']],
    [
      ['create', 'reset', 'update'],
      ['id:required', 'email:required', 'password:required'],
    ],
    [['create,update'], ['email:required']],
  ])('%j runs the ungrouped rules and its own', async (groups, faults) => {
    expect(await rules.faults(User, {}, { groups, report: 'all' })).toEqual(faults);
  });

  it('still binds and type-checks a property whose rules are inactive', async () => {
    const email = 'ann@example.com';
    expect(await rules.value(User, { email, id: -1 })).toEqual({ email, id: -1 });
    expect(await rules.faults(User, { email, id: 'x' })).toEqual(['id:type']);
  });

  it('reach nested classes', async () => {
    class Team {
      @Valid(() => User) users!: User[];
    }
    expect(
      await rules.faults(Team, { users: [{ email: 'ann@example.com' }] }, { groups: ['update'] }),
    ).toEqual(['users[0].id:required']);
  });

  it('reach rules inside Each', async () => {
    const Tags = subjectWith(Each(NotBlank({ groups: ['strict'] })));
    expect(await rules.faults(Tags, { value: [''] })).toEqual([]);
    expect(await rules.faults(Tags, { value: [''] }, { groups: ['strict'] })).toEqual(['value[0]:notBlank']);
  });
});
