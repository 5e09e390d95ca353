/** The build lists them, since on the web the extension's own folders cannot be listed. */
declare const SHIPPED_FILES: Record<'examples' | 'docs' | 'media/policies', string[]>;

/** Paths inside a folder of the extension. */
export function shippedIn(folder: keyof typeof SHIPPED_FILES, ending: string): string[] {
  return SHIPPED_FILES[folder].filter((path) => path.endsWith(ending));
}
