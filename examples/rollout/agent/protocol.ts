import { entity, integer, list, text, type Valid } from 'fieldwise';

export const version = 'v1';
export const volumesRoute = `/${version}/volumes`;

const VolumeRecord = entity('Volume', {
  path: text({ required: true }),
  /** Volumes on one device share their free space. */
  device: text({ required: true }),
  freeBytes: integer({ required: true, min: 0 }),
  totalBytes: integer({ required: true, min: 0 }),
});

export const VolumesAnswer = entity('VolumesAnswer', { volumes: list(VolumeRecord, { minItems: 1 }) });

export type Volume = Valid<typeof VolumeRecord>;
