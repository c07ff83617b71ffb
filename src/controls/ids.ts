let count = 0;

/** For elements that no framework names. */
export const newId = (): string => `fw-${++count}`;

export const descriptionId = (id: string): string => `${id}-description`;
export const messagesId = (id: string): string => `${id}-messages`;
