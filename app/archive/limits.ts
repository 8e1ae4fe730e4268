import { MOST_FILE_BYTES } from '../contract/calls';

export const MOST_PACKED_BYTES = MOST_FILE_BYTES;
export const MOST_UNPACKED_BYTES = 400 * 1024 * 1024;
export const LIMITS = '100 MB, or 400 MB unpacked';
