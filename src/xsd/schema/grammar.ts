interface Production {
  readonly attributes: ReadonlySet<string>;
  readonly children: ReadonlySet<string>;
}

const BOUNDS = 'minInclusive minExclusive maxInclusive maxExclusive';
const PLAIN_FACETS = `${BOUNDS} length minLength maxLength totalDigits fractionDigits whiteSpace explicitTimezone`;
const PARTICLE = 'sequence choice all group';
const BODY = `${PARTICLE} attribute attributeGroup anyAttribute assert`;
const OCCURS = 'minOccurs maxOccurs';
const WILDCARD = 'namespace notNamespace notQName processContents';

const TABLE: readonly (readonly [kinds: string, attributes: string, children?: string])[] = [
  [
    'schema',
    'targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault defaultAttributes xpathDefaultNamespace',
    'include import element attribute simpleType complexType group attributeGroup notation',
  ],
  ['include', 'schemaLocation'],
  ['import', 'schemaLocation namespace'],
  ['notation', 'name public system'],
  [
    'element',
    `name ref type ${OCCURS} default fixed nillable abstract substitutionGroup block final form targetNamespace`,
    'simpleType complexType alternative unique key keyref',
  ],
  ['alternative', 'test type xpathDefaultNamespace', 'simpleType complexType'],
  ['attribute', 'name ref type use default fixed form targetNamespace inheritable', 'simpleType'],
  ['attributeGroup', 'name ref', 'attribute attributeGroup anyAttribute'],
  ['complexType', 'name mixed abstract block final defaultAttributesApply', `simpleContent complexContent ${BODY}`],
  ['simpleContent', '', 'restriction extension'],
  ['complexContent', 'mixed', 'restriction extension'],
  ['extension', 'base', BODY],
  ['restriction', 'base', `simpleType ${PLAIN_FACETS} enumeration pattern assertion ${BODY}`],
  ['group', `name ref ${OCCURS}`, 'sequence choice all'],
  ['sequence choice', OCCURS, 'element any group sequence choice'],
  ['all', OCCURS, 'element any group'],
  ['any', `${WILDCARD} ${OCCURS}`],
  ['anyAttribute', WILDCARD],
  ['unique key', 'name ref', 'selector field'],
  ['keyref', 'name ref refer', 'selector field'],
  ['selector field', 'xpath xpathDefaultNamespace'],
  ['simpleType', 'name final', 'restriction list union'],
  ['list', 'itemType', 'simpleType'],
  ['union', 'memberTypes', 'simpleType'],
  [PLAIN_FACETS, 'value fixed'],
  ['enumeration pattern', 'value'],
  ['assert assertion', 'test xpathDefaultNamespace'],
];

/** All that is understood. Whatever else a schema holds is refused, so nothing is ignored unseen. */
export const GRAMMAR: ReadonlyMap<string, Production> = new Map(
  TABLE.flatMap(([kinds, attributes, children = '']) =>
    kinds
      .split(' ')
      .map((kind): [string, Production] => [
        kind,
        { attributes: new Set(['id', ...attributes.split(' ')]), children: new Set(children.split(' ')) },
      ]),
  ),
);
