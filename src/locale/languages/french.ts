import type { Language } from '../messages.js';
import { plural } from '../plural.js';

/** Model-translated. */
export const french: Language = {
  tag: 'fr',
  messages: {
    invalid: 'Le champ {label} n’est pas valide',
    required: 'Le champ {label} est obligatoire',
    minLength: plural('fr', {
      one: 'Le champ {label} doit contenir au moins {limit} caractère',
      other: 'Le champ {label} doit contenir au moins {limit} caractères',
    }),
    maxLength: plural('fr', {
      one: 'Le champ {label} doit contenir au plus {limit} caractère',
      other: 'Le champ {label} doit contenir au plus {limit} caractères',
    }),
    pattern: 'Le champ {label} n’est pas au format attendu',
    email: 'Le champ {label} doit être une adresse e-mail, par exemple nom@example.com',
    url: 'Le champ {label} doit être une adresse web, par exemple https://example.com',
    min: 'Le champ {label} doit être supérieur ou égal à {limit}',
    max: 'Le champ {label} doit être inférieur ou égal à {limit}',
    'min.date': 'Le champ {label} ne doit pas être antérieur au {limit}',
    'max.date': 'Le champ {label} ne doit pas être postérieur au {limit}',
    'min.dateTime': 'Le champ {label} ne doit pas être antérieur au {limit}',
    'max.dateTime': 'Le champ {label} ne doit pas être postérieur au {limit}',
    scale: plural('fr', {
      one: 'Le champ {label} doit avoir au plus {limit} décimale',
      other: 'Le champ {label} doit avoir au plus {limit} décimales',
    }),
    mustBeTrue: 'La case {label} doit être cochée',
    minItems: plural('fr', {
      one: 'Le champ {label} doit contenir au moins {limit} élément',
      other: 'Le champ {label} doit contenir au moins {limit} éléments',
    }),
    maxItems: plural('fr', {
      one: 'Le champ {label} doit contenir au plus {limit} élément',
      other: 'Le champ {label} doit contenir au plus {limit} éléments',
    }),
    // French counts in octets: Mo, not MB.
    maxSize: ({ size }) => `Le fichier {label} ne doit pas dépasser ${String(size).replace(/B$/, 'o')}`,
    fileType: 'Le fichier {label} doit être de type {types}',
    conversion: 'Le champ {label} n’a pas pu être lu',
    'conversion.integer': 'Le champ {label} doit être un nombre entier, par exemple {example}',
    'conversion.decimal': 'Le champ {label} doit être un nombre, par exemple {example}',
    'conversion.money': 'Le champ {label} doit être un montant, par exemple {example}',
    'conversion.date': 'Le champ {label} doit être une date, par exemple {example}',
    'conversion.dateTime': 'Le champ {label} doit être une date et une heure, par exemple {example}',
    'conversion.flag': 'Le champ {label} doit être oui ou non',
    'conversion.choice': 'Le champ {label} doit être l’une des options proposées',
    type: 'Le champ {label} contient une valeur du mauvais type',
    'type.choice': 'Le champ {label} doit être l’une des options proposées',
    allowed: 'Le champ {label} doit être l’une des options proposées',
    readOnly: 'Le champ {label} ne peut pas être modifié',
    unique: 'La valeur du champ {label} est déjà utilisée dans une autre ligne',
    references: 'Le champ {label} doit correspondre à une ligne existante',
    equal: 'Le champ {label} doit être identique au champ {others}',
    notAfter: 'Le champ {label} ne doit pas être antérieur au champ {others}',
    'notAfter.integer': 'Le champ {label} ne doit pas être inférieur au champ {others}',
    'notAfter.decimal': 'Le champ {label} ne doit pas être inférieur au champ {others}',
    'notAfter.money': 'Le champ {label} ne doit pas être inférieur au champ {others}',
    atLeastOne: 'Renseignez {others}',
    ruleFailed: 'Le champ {label} n’a pas pu être vérifié. Réessayez',
  },
};
