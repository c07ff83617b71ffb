import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export interface PasswordHash {
  readonly salt: string;
  readonly key: string;
}

const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };

/** A real service would ask a list of leaked passwords. */
const common = new Set(['password123', 'password1234', '1234567890', '12345678910', 'qwertyuiop', '1q2w3e4r5t']);

export const isCommon = (password: string): boolean => common.has(password.toLowerCase());

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomBytes(16).toString('base64');
  return { salt, key: (await derive(password, salt)).toString('base64') };
}

/** Takes as long for an account that does not exist. */
export async function isPassword(password: string, hash: PasswordHash | undefined): Promise<boolean> {
  const key = await derive(password, hash?.salt ?? '');
  return !!hash && timingSafeEqual(key, Buffer.from(hash.key, 'base64'));
}
