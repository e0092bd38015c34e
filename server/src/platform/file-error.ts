import { printable } from '../dimacs/text';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the system allows',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links go round in a circle',
};

/** A file could not be read or written. The message is for users. */
export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(action: 'read' | 'write', path: string, cause: unknown) {
    const { code = '', message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
    const file = path === '-' ? 'standard input' : printable(path);
    super(`Cannot ${action} ${file}: ${CAUSES[code] ?? message}.`, { cause });
  }
}
