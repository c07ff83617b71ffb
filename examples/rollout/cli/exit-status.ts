export const exitStatus = {
  ok: 0,
  taskFailed: 1,
  /** The plan or the command line is wrong, and nothing ran. */
  refused: 2,
  alreadyRunning: 3,
  interrupted: 130,
} as const;
