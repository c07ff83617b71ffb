/** A negative id stands for a process group. */
export function isAlive(id: number): boolean {
  return send(id, 0);
}

/** Says whether the process exists. */
export function send(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'EPERM';
  }
}
