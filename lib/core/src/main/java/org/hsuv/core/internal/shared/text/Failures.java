package org.hsuv.core.internal.shared.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.hsuv.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Says why something failed, in one line and with no stack trace. */
public final class Failures {
  private static final Pattern CLASS_NAME =
      Pattern.compile("(?:[a-z]\\w*\\.){2,}[\\w$]*(?:Exception|Error): ");

  private Failures() {}

  /** Throws these faults together, if there are any. */
  public static void stopOn(Collection<String> faults) {
    if (!faults.isEmpty()) {
      throw new BadInputException(List.copyOf(faults));
    }
  }

  /** Does some work for a program: bad input is thrown as itself, and nothing checked is. */
  public static <T extends @Nullable Object> T plainly(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw unchecked(e);
    }
  }

  /** Finds bad input even where Spark has wrapped it. */
  public static RuntimeException unchecked(Throwable failure) {
    Optional<BadInputException> bad = BadInputException.behind(failure);
    if (bad.isPresent()) {
      return bad.get();
    }
    Optional<String> full = FullDisk.advice(failure);
    if (full.isPresent()) {
      return new UncheckedIOException(full.get(), new IOException(full.get(), failure));
    }
    if (failure instanceof IOException io) {
      return new UncheckedIOException(io);
    }
    return failure instanceof RuntimeException runtime
        ? runtime
        : new IllegalStateException(failure);
  }

  public static Throwable root(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }

  /**
   * The words of the outermost failure to read or write, which names the file, or else the class
   * and words of the root cause.
   */
  public static String reason(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException && cause.getMessage() != null) {
        String words = CLASS_NAME.matcher(firstLine(cause.getMessage())).replaceAll("");
        // Some give only a path, and leave their class to say what happened.
        return words.contains(" ") ? words : words + ": " + inWords(cause.getClass());
      }
    }
    return firstLine(root(failure).toString());
  }

  private static String inWords(Class<?> type) {
    return type.getSimpleName()
        .replace("Exception", "")
        .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
        .toLowerCase(Locale.ROOT);
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }
}
