package org.hsuv.spark;

/**
 * A release is stored, but is not current: it failed its {@link Gate}, or was held or withdrawn
 * before. The commands exit 1 here.
 */
public final class HeldReleaseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The release's own folder. */
  private final String folder;

  HeldReleaseException(String message, String folder) {
    super(message);
    this.folder = folder;
  }

  /** {@return the release's own folder, for {@link Hsuv#openRelease}} */
  public String folder() {
    return folder;
  }
}
