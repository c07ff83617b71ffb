import type { Language } from '../messages.js';
import { plural } from '../plural.js';

/** Model-translated. */
export const spanish: Language = {
  tag: 'es',
  messages: {
    invalid: 'El campo {label} no es válido',
    required: 'El campo {label} es obligatorio',
    minLength: plural('es', {
      one: 'El campo {label} debe tener al menos {limit} carácter',
      other: 'El campo {label} debe tener al menos {limit} caracteres',
    }),
    maxLength: plural('es', {
      one: 'El campo {label} debe tener como máximo {limit} carácter',
      other: 'El campo {label} debe tener como máximo {limit} caracteres',
    }),
    pattern: 'El campo {label} no tiene el formato esperado',
    email: 'El campo {label} debe ser una dirección de correo electrónico, como nombre@example.com',
    url: 'El campo {label} debe ser una dirección web, como https://example.com',
    min: 'El campo {label} debe ser como mínimo {limit}',
    max: 'El campo {label} debe ser como máximo {limit}',
    'min.date': 'El campo {label} no debe ser anterior al {limit}',
    'max.date': 'El campo {label} no debe ser posterior al {limit}',
    'min.dateTime': 'El campo {label} no debe ser anterior al {limit}',
    'max.dateTime': 'El campo {label} no debe ser posterior al {limit}',
    scale: plural('es', {
      one: 'El campo {label} debe tener como máximo {limit} decimal',
      other: 'El campo {label} debe tener como máximo {limit} decimales',
    }),
    mustBeTrue: 'La casilla {label} debe estar marcada',
    minItems: plural('es', {
      one: 'El campo {label} debe tener al menos {limit} elemento',
      other: 'El campo {label} debe tener al menos {limit} elementos',
    }),
    maxItems: plural('es', {
      one: 'El campo {label} debe tener como máximo {limit} elemento',
      other: 'El campo {label} debe tener como máximo {limit} elementos',
    }),
    maxSize: 'El archivo {label} no debe superar {size}',
    fileType: 'El archivo {label} debe ser de tipo {types}',
    conversion: 'No se pudo leer el campo {label}',
    'conversion.integer': 'El campo {label} debe ser un número entero, como {example}',
    'conversion.decimal': 'El campo {label} debe ser un número, como {example}',
    'conversion.money': 'El campo {label} debe ser un importe, como {example}',
    'conversion.date': 'El campo {label} debe ser una fecha, como {example}',
    'conversion.dateTime': 'El campo {label} debe ser una fecha y una hora, como {example}',
    'conversion.flag': 'El campo {label} debe ser sí o no',
    'conversion.choice': 'El campo {label} debe ser una de las opciones',
    type: 'El campo {label} contiene un valor de tipo incorrecto',
    'type.choice': 'El campo {label} debe ser una de las opciones',
    allowed: 'El campo {label} debe ser una de las opciones',
    readOnly: 'El campo {label} no se puede modificar',
    unique: 'El valor del campo {label} ya se usa en otra fila',
    references: 'El campo {label} debe coincidir con una fila existente',
    equal: 'El campo {label} debe coincidir con {others}',
    notAfter: 'El campo {label} no debe ser anterior a {others}',
    'notAfter.integer': 'El campo {label} no debe ser menor que {others}',
    'notAfter.decimal': 'El campo {label} no debe ser menor que {others}',
    'notAfter.money': 'El campo {label} no debe ser menor que {others}',
    atLeastOne: 'Rellene {others}',
    ruleFailed: 'No se pudo comprobar el campo {label}. Inténtelo de nuevo',
  },
};
