/** A file that cannot be read, or whose bytes are not text in the encoding asked for. The message is one line. */
export class FileError extends Error {
  override readonly name: string = 'FileError';
  /** The system's code, such as `ENOENT`. */
  readonly code: string | undefined;

  constructor(
    message: string,
    readonly file: string | undefined,
    cause?: unknown,
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = (cause as { code?: string } | undefined)?.code;
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
};

/** Puts a failed system call into plain words. */
export function cannot(action: 'read' | 'write', file: string, cause: unknown): FileError {
  const { code = '', message } = cause as Error & { code?: string };
  return new FileError(`cannot ${action} ${file}: ${REASONS[code] ?? message}`, file, cause);
}
