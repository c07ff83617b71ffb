import { expect, test } from 'vitest';
import { createForm, dictionary, entity, library, list, text, validator, type Form } from '../../index.js';
import { xsd } from '../fixtures/schemas.js';
import { fromXsd } from '../index.js';

const vendor = (hottest: number) =>
  fromXsd(
    xsd(`
  <xs:element name="Heat"><xs:complexType>
    <xs:sequence>
      <xs:element name="medium" minOccurs="0"><xs:simpleType><xs:restriction base="xs:token">
        <xs:enumeration value="water"/><xs:enumeration value="steam"/>
      </xs:restriction></xs:simpleType></xs:element>
      <xs:element name="to">
        <xs:annotation><xs:documentation>Temperature</xs:documentation><xs:documentation>In °C.</xs:documentation></xs:annotation>
        <xs:simpleType><xs:restriction base="xs:decimal"><xs:maxInclusive value="${hottest}"/></xs:restriction></xs:simpleType>
      </xs:element>
    </xs:sequence>
    <xs:attribute name="gentle" type="xs:boolean" default="false"/>
    <xs:assert test="if (@gentle = true()) then medium = 'water' else true()"/>
  </xs:complexType></xs:element>
  <xs:element name="Mix"><xs:complexType><xs:attribute name="rpm" type="xs:int"/></xs:complexType></xs:element>`),
  );
const [loose, strict] = [await vendor(150), await vendor(90)];

const Phase = entity('Phase', { type: text(), parameters: dictionary(text()) });
const Recipe = entity('Recipe', { phases: list(Phase) });
const rulesOf = (schema = loose) => schema.govern(Phase.parameters, { by: Phase.type });
const problems = (form: Pick<Form, 'problems'>) =>
  form.problems.map(({ paths, message }) => `${paths.join(' ')}: ${message}`);
const phases = [
  { type: 'Heat', parameters: { to: '120', medium: 'steam' } },
  { type: 'Mix', parameters: { rpm: '40' } },
];

function open(rules = rulesOf()) {
  const form = createForm(rules, Recipe, { phases });
  form.include(Recipe);
  return form;
}

test('each phase is checked against the element that its type names', () => {
  const form = open();
  expect(form.valid).toBe(true);
  form.field('phases.1.type').set('Heat');
  expect(problems(form).sort()).toEqual([
    'phases.1.parameters.rpm: rpm is not allowed here',
    'phases.1.parameters.to: Temperature is required',
  ]);
});

test('one parameter narrows the options of another, and a value that no longer fits is flagged', () => {
  const form = open();
  const medium = form.field('phases.0.parameters.medium');
  expect([medium.options, medium.required]).toEqual([['water', 'steam'], false]);
  form.field('phases.0.parameters.gentle').input('true');
  expect([medium.options, medium.value]).toEqual([['water'], 'steam']);
  expect(problems(form)).toEqual(['phases.0.parameters.medium: When Gentle is true, Medium must be “water”']);
});

test('the schema can be swapped on a live form', () => {
  const form = open(library());
  const release = form.use(rulesOf(strict));
  expect(problems(form)).toEqual(['phases.0.parameters.to: Temperature must be at most 90']);
  release();
  form.use(rulesOf(loose));
  expect(form.valid).toBe(true);
});

test('parameters that no element describes are not called valid', () => {
  const form = open();
  form.field('phases.1.type').set('Cool');
  expect(problems(form)).toEqual(['phases.1.parameters: The schema has no parameters for “Cool”']);
});

test('a validator gives the same problems', () => {
  expect(problems(validator(rulesOf(strict), Recipe).validate({ phases }))).toEqual(problems(open(rulesOf(strict))));
});

test('a page can list the keys', () => {
  expect(loose.parameters('Heat', { gentle: 'true' })).toMatchObject([
    { key: 'gentle', kind: 'choice', default: 'false', optionLabels: { true: 'Yes', false: 'No' } },
    { key: 'medium', required: false, options: ['water'] },
    { key: 'to', label: 'Temperature', description: 'In °C.', kind: 'decimal', required: true, options: undefined },
  ]);
  expect(loose.parameters('Cool')).toEqual([]);
});

test('only a dictionary can be governed', () => {
  expect(() => loose.govern(Recipe.phases, { by: Phase.type })).toThrow('Recipe.phases is not one');
});
