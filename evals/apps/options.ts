import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Errand } from './errands/errand.ts';
import { chooseErrands } from './errands/index.ts';
import { MODE_NAMES } from './modes/index.ts';
import { controlOf, type Outcome } from './outcome.ts';

function readControl(file: string, errands: Errand[]): Outcome[] {
  const { outcomes = [] }: { outcomes?: Outcome[] } = JSON.parse(readFileSync(file, 'utf8'));
  return errands.map(({ id }) => {
    const control = controlOf(id, outcomes);
    if (!control) throw new Error(`${file} has no control for ${id}.`);
    return control;
  });
}

export function readOptions() {
  const { values } = parseArgs({
    options: {
      only: { type: 'string' },
      mode: { type: 'string', multiple: true },
      json: { type: 'string' },
      control: { type: 'string' },
      work: { type: 'string' },
    },
  });
  const errands = chooseErrands(values.only === undefined ? undefined : new RegExp(values.only));
  if (errands.length === 0) throw new Error(`No errand matches "${values.only}".`);
  const asked = values.mode?.flatMap((list) => list.split(',')) ?? MODE_NAMES;
  const unknown = asked.find((name) => !MODE_NAMES.some((known) => known === name));
  if (unknown !== undefined) throw new Error(`There is no mode "${unknown}". Choose from ${MODE_NAMES.join(', ')}.`);
  return {
    errands,
    // Every other mode is judged against the control.
    modes: MODE_NAMES.filter((name) => (name === 'control' ? !values.control : asked.includes(name))),
    savedControl: values.control ? readControl(values.control, errands) : [],
    jsonFile: values.json,
    workFolder: values.work,
  };
}
