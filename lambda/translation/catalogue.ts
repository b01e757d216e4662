export const IN_RESULTS: Record<string, string> = {};
export const SHOWN: Record<string, string> = {};
