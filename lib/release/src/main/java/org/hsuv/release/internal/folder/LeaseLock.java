package org.hsuv.release.internal.folder;

import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A lock for file systems that have none. A run writes a file of its own, then lists the folder,
 * and holds the lock if no other such file is there; otherwise it withdraws and tries again. Two
 * runs cannot both miss each other, and no atomic create is needed, only a consistent listing.
 *
 * <p>The holder keeps rewriting its file. One that is older than the lease belongs to a dead run.
 * Ages come from the file system's own times, so the clocks of the runs need not agree.
 */
final class LeaseLock implements FolderLock {
  static final Duration LEASE = Duration.ofSeconds(30);

  private static final String PREFIX = ".lock-";
  private static final int RENEWALS_PER_LEASE = 6;

  private final FileSystem fileSystem;
  private final Path file;
  private final CountDownLatch closed = new CountDownLatch(1);
  private boolean lost;

  private LeaseLock(FileSystem fileSystem, Path file) {
    this.fileSystem = fileSystem;
    this.file = file;
  }

  static FolderLock take(FileSystem fileSystem, Path folder, Duration lease, Runnable waiting)
      throws IOException {
    long beat = lease.toMillis() / RENEWALS_PER_LEASE;
    while (true) {
      LeaseLock lock = new LeaseLock(fileSystem, new Path(folder, PREFIX + UUID.randomUUID()));
      boolean alone = false;
      try {
        lock.touch();
        alone = lock.alone(lease);
      } finally {
        if (!alone) {
          lock.close();
        }
      }
      if (alone) {
        Thread renewal = new Thread(() -> lock.renewEvery(beat), "hsuv-lock");
        renewal.setDaemon(true);
        renewal.start();
        return lock;
      }
      waiting.run();
      Background.pause(ThreadLocalRandom.current().nextLong(beat / 20, beat / 4));
    }
  }

  private boolean alone(Duration lease) throws IOException {
    long now = fileSystem.getFileStatus(file).getModificationTime();
    boolean alone = true;
    for (FileStatus other : fileSystem.listStatus(file.getParent())) {
      String name = other.getPath().getName();
      if (name.startsWith(PREFIX) && !name.equals(file.getName())) {
        if (now - other.getModificationTime() > lease.toMillis()) {
          fileSystem.delete(other.getPath(), false);
        } else {
          alone = false;
        }
      }
    }
    return alone;
  }

  /** The file is empty, so that a run can take the lock on a full disk, and clear it. */
  private void touch() throws IOException {
    fileSystem.create(file, true).close();
  }

  private void renewEvery(long millis) {
    try {
      while (!closed.await(millis, TimeUnit.MILLISECONDS)) {
        try {
          check();
        } catch (IOException e) {
          // The next renewal may get through, and the run itself checks before it commits.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void check() throws IOException {
    lost = lost || closed.getCount() == 0 || !fileSystem.exists(file);
    if (lost) {
      throw new LockLostException(file.getParent());
    }
    touch();
  }

  @Override
  public synchronized void close() throws IOException {
    closed.countDown();
    fileSystem.delete(file, false);
  }
}
