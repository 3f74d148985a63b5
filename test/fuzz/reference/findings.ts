import type { Fields, PropertySpec, Wording } from '../spec.js';

export interface Place {
  path: string;
  /** What `{label}` gives. The root's is the catalogue's affair. */
  label?: string;
  /** The objects that lead here, outermost first. */
  owners: Owner[];
}

export interface Owner {
  object: Fields;
  place: Place;
  properties: readonly PropertySpec[];
}

export interface Fault extends Wording {
  name: string;
  place: Place;
  /** What an `anyOf`, or an `allOf` that reports as one, stands for. */
  causes?: Fault[];
  /** Known only once a validator has answered, and so after all plain rules have run. */
  late?: boolean;
}

/** `'asked'` stands for a validator that was waited for. */
export type Findings = (Fault | 'asked')[];

export const faultsIn = (findings: Findings) => findings.filter((each) => each !== 'asked');

export const failsEarly = (findings: Findings) => faultsIn(findings).some(({ late }) => !late);

export function fault(
  name: string,
  place: Place,
  { code, message }: Wording = {},
  causes?: Fault[],
): Fault[] {
  return [{ name, place, code, message, causes }];
}

export function reworded(faults: Fault[], { code, message }: Wording): Fault[] {
  return faults.map((each) => ({ ...each, code: code ?? each.code, message: message ?? each.message }));
}

export function late(findings: Findings): Findings {
  return ['asked', ...faultsIn(findings).map((each) => ({ ...each, late: true }))];
}

/** Runs each check only if those before it have passed. */
export function inTurn(checks: (() => Findings)[], found: Findings = []): Findings {
  for (const check of checks) {
    if (faultsIn(found).length > 0) break;
    found = found.length > 0 ? late(check()) : check();
  }
  return found;
}

export function propertyPlace(owner: Owner, key: string): Place {
  const rules = owner.properties.find((property) => property.key === key)?.rules ?? [];
  const label = rules.findLast((rule) => rule.name === 'label')?.text ?? key;
  return { path: pathTo(owner.place.path, key), label, owners: [...owner.place.owners, owner] };
}

export function itemPlace({ path, label, owners }: Place, key: string | number): Place {
  return {
    path: typeof key === 'number' ? `${path}[${key}]` : pathTo(path, key),
    label: `${label}[${key}]`,
    owners,
  };
}

function pathTo(path: string, key: string): string {
  if (key === '' || /[\s.[\]"]/.test(key)) return `${path}[${JSON.stringify(key)}]`;
  return path === '' ? key : `${path}.${key}`;
}
