import { s3Client } from '../lambda/storage/client.ts';
import { storeOf } from '../lambda/storage/s3-store.ts';
import { connectionConfig } from './connection.ts';

export const s3 = s3Client(connectionConfig());
export const store = storeOf(s3);
