import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

export interface PasswordHash {
  /** Kept with each hash, so that raising `COST` locks nobody out. */
  readonly scrypt: Cost;
  readonly salt: string;
  readonly key: string;
}

const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };

/** A real service would ask a list of leaked passwords. */
const common = new Set(['password123', 'password1234', '1234567890', '12345678910', 'qwertyuiop', '1q2w3e4r5t']);

export const isCommon = (password: string): boolean => common.has(password.toLowerCase());

function derive(password: string, salt: string, cost: Cost): Promise<Buffer> {
  // It takes about 128 × N × r bytes, which is more than Node allows by default.
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomBytes(16).toString('base64');
  return { scrypt: COST, salt, key: (await derive(password, salt, COST)).toString('base64') };
}

/** Takes as long for an account that does not exist. */
export async function isPassword(password: string, hash: PasswordHash | undefined): Promise<boolean> {
  const key = await derive(password, hash?.salt ?? '', hash?.scrypt ?? COST);
  return !!hash && timingSafeEqual(key, Buffer.from(hash.key, 'base64'));
}
