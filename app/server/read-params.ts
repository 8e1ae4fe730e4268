import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { MOST_FILE_BYTES } from '../contract/calls';
import { Refusal } from './refusal';

const MEBIBYTE = 1024 * 1024;

/** The largest call is an interim analysis: two files in base64, with their maps. */
export const MOST_REQUEST_BYTES = 2 * Math.ceil(MOST_FILE_BYTES / 3) * 4 + MEBIBYTE;

/** Node reads no more than the declared length, so a request is refused before any of it is held. */
export async function readParams(request: IncomingMessage): Promise<unknown> {
  const length = request.headers['content-length'];
  if (length === undefined) throw new Refusal(411, 'A call must give its Content-Length.');
  if (Number(length) > MOST_REQUEST_BYTES) {
    throw new Refusal(
      413,
      `The request is too large: a file may hold ${MOST_FILE_BYTES / MEBIBYTE} MB at most.`,
    );
  }
  try {
    return await json(request);
  } catch {
    throw new Refusal(400, "A call's body must be JSON.");
  }
}
