package dev.sojourn.experiment.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other runs out of a folder. The operating system releases the lock when the process ends,
 * even by a crash.
 */
final class FolderLock implements Closeable {
  private static final String FILE = ".lock";

  /**
   * The locks held by this process. Opening a locked file again and closing it would release the
   * lock, so this is checked first.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private @Nullable FileChannel channel;

  private FolderLock(Path folder) {
    this.folder = folder;
  }

  static FolderLock of(Path folder) throws IOException {
    FolderLock lock = new FolderLock(folder.toRealPath());
    if (!HELD.add(lock.folder)) {
      throw taken(folder);
    }
    try {
      lock.channel =
          FileChannel.open(
              folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lock.channel)) {
        throw taken(folder);
      }
      return lock;
    } catch (IOException failure) {
      HELD.remove(lock.folder);
      lock.close();
      throw failure;
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  private static IOException taken(Path folder) {
    return new FileSystemException(folder.toString(), null, "another run is using it");
  }

  @Override
  public void close() throws IOException {
    FileChannel open = channel;
    channel = null;
    if (open != null) {
      open.close();
      HELD.remove(folder);
    }
  }
}
