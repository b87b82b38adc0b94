package org.hsuv.core.internal.shared.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Writes a local file, with no buffer. Unlike Java's own streams, it names the file if it fails.
 */
public class FileOutput extends OutputStream {
  private final Path file;
  private final FileChannel channel;

  private interface Action {
    void run() throws IOException;
  }

  public FileOutput(Path file) throws IOException {
    this.file = file;
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE);
  }

  /** A failure that names no file, as one that does. */
  public static FileSystemException failure(Path file, Throwable cause) {
    FileSystemException named = new FileSystemException(file.toString(), null, cause.getMessage());
    named.initCause(cause);
    return named;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    ByteBuffer left = ByteBuffer.wrap(bytes, from, length);
    while (left.hasRemaining()) {
      naming(() -> channel.write(left));
    }
  }

  /** Waits until the bytes are on the disk. */
  public void hsync() throws IOException {
    naming(() -> channel.force(true));
  }

  @Override
  public void close() throws IOException {
    naming(channel::close);
  }

  private void naming(Action action) throws IOException {
    try {
      action.run();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }
}
