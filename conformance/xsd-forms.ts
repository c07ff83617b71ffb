import { XmlError, type XsdSchema } from 'fieldwise/xsd';

/** What became of a document as a form with everything included. */
export interface AsForm {
  sameVerdict: boolean;
  sameText: boolean;
}

/** `undefined` if the document cannot be opened: it is not XML, or the schema lacks its root element. */
export function asForm(schema: XsdSchema, xml: string, valid: boolean): AsForm | undefined {
  const thrown: unknown[] = [];
  try {
    const form = schema.open(xml, { onError: (error) => thrown.push(error) });
    form.include(schema.root);
    // Text is written to be saved as UTF-8, and says so.
    const expected = xml.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-?8)[^"']*/i, '$1UTF-8');
    return { sameVerdict: form.valid === valid && thrown.length === 0, sameText: schema.write(form) === expected };
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}
