/** What a source gives for one file. */
export interface AssetContent {
  /** The whole file. */
  bytes: Uint8Array;
  /** What {@link AssetSource.version} gives for these bytes. */
  version?: string;
}

/** A place that assets come from. Paths are relative to its root, with `/` between segments and no `.` or `..`. */
export interface AssetSource {
  /** Rejects if there is no such file. */
  read(path: string): Promise<AssetContent>;
  /** Any text that changes when the file does. A source without this is not watched. */
  version?(path: string): Promise<string | undefined>;
}
