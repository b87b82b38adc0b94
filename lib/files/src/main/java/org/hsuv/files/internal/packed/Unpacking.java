package org.hsuv.files.internal.packed;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.hsuv.core.BadInputException;
import org.hsuv.files.internal.Damage;
import org.hsuv.files.internal.Limits;

/** Unpacked bytes, held to the size limit, with the unpacker's failures put in the user's terms. */
public class Unpacking extends ProxyInputStream {
  private final String name;
  private final Closeable owner;
  private final long packedBytes;
  private long count;

  /** The owner is closed with the stream. */
  public Unpacking(String name, InputStream in, Closeable owner, long packedBytes) {
    super(in);
    this.name = name;
    this.owner = owner;
    this.packedBytes = packedBytes;
  }

  static BadInputException fault(String name, Exception e) {
    return e instanceof EOFException || String.valueOf(e.getMessage()).contains("Truncated")
        ? Damage.cutOff(name)
        : Damage.of(name, "it cannot be unpacked (" + e.getMessage() + ")");
  }

  /** This stream, moved on to a byte or to its end. */
  public final InputStream from(long offset) throws IOException {
    try {
      // This reads what it skips, which is thus counted. IOUtils.skip would read into a buffer that
      // all threads share, from which the checksum is then worked out.
      IOUtils.copyLarge(this, OutputStream.nullOutputStream(), 0, offset);
      return this;
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  /** Called at the end of the bytes, to check them. */
  void ended(long length) {}

  @Override
  protected void afterRead(int read) {
    if (read < 0) {
      ended(count);
    }
    count += Math.max(read, 0);
    Limits.checkUnpacked(name, packedBytes, count);
  }

  @Override
  protected void handleIOException(IOException e) {
    throw fault(name, e);
  }

  @Override
  public final void close() throws IOException {
    try (owner) {
      in.close();
    }
  }
}
