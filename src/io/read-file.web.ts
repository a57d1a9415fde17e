/** A browser cannot read a file by its path. */
import { noFileSystem } from "./no-file-system";

export {
  noFileSystem as fileSize,
  noFileSystem as openStream,
  noFileSystem as pathOf,
  noFileSystem as readAt,
  noFileSystem as readChunks,
};
