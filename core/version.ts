declare const PACKAGE_VERSION: string | undefined;

/** Put in by the build, from package.json. Tests and tools also run the sources as they are. */
export const VERSION: string = typeof PACKAGE_VERSION === 'string' ? PACKAGE_VERSION : 'source';
