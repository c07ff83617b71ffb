import { describe, labelOf, memberId } from '../../plan/place.js';
import { includedBy } from '../included-by.js';
import { statusOf } from '../rules.js';
import { survey } from '../survey.js';
import type { SurveyedField } from '../survey.js';
import { badge, counted, detail, firstProblem, group, item, names, orEmpty } from './parts.js';
import type { Subject } from './parts.js';

/** Which fields and lists are present, and who includes them. */
export function fieldsView({ form, engine, choices }: Subject): Element[] {
  const fields = [...survey(engine).fields.values()].filter(
    ({ place }) =>
      (place.definition.kind ?? place.definition.item) &&
      !place.definition.options.hidden &&
      choices.matches(describe(place), labelOf(place)),
  );
  const includersOf = includedBy(form);
  const draw = (field: SurveyedField): Element => {
    const { place, present, irrelevant, findings } = field;
    const isPresent = present.length > 0;
    const status = statusOf(findings, isPresent ? 'awake' : 'asleep');
    return item(
      `${describe(place)} ${memberId(place)}`,
      status,
      place.isItem ? `each of ${describe(place)}` : describe(place),
      [
        isPresent && place.row && badge(counted(present.length, 'row')),
        !isPresent && irrelevant > 0 && badge('not relevant'),
        findings.length > 0 && [' ', badge(status, status)],
      ],
      isPresent && detail('Included by ', names(includersOf(field))),
      firstProblem(engine, findings),
    );
  };
  const groups = [
    { title: 'Present', items: fields.filter(({ present }) => present.length > 0), draw },
    { title: 'Absent', items: fields.filter(({ present }) => present.length === 0), draw },
  ];
  return orEmpty(
    choices,
    groups.flatMap((each) => group(choices, each)),
    'This form has no fields.',
  );
}
