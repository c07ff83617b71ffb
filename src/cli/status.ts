export const status = { valid: 0, invalid: 1, unchecked: 2 } as const;
