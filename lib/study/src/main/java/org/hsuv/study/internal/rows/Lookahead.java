package org.hsuv.study.internal.rows;

import java.io.IOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.hsuv.core.internal.shared.text.Failures;
import org.jspecify.annotations.Nullable;

/** An iterator that works out each element only when it is wanted, so that a partition streams. */
public abstract class Lookahead<T> implements Iterator<T> {
  private @Nullable T ahead;
  private boolean ended;

  /** The elements that some work gives, until it gives null. */
  public static <T> Iterator<T> of(Callable<@Nullable T> next) {
    return new Lookahead<>() {
      @Override
      protected @Nullable T fetch() {
        return Failures.<@Nullable T>plainly(next);
      }
    };
  }

  /** One element for each row of a cursor, made while the cursor is on that row. */
  public static <T> Iterator<T> ofRows(Callable<Boolean> next, Supplier<T> element) {
    return of(() -> next.call() ? element.get() : null);
  }

  /** The next element, or null at the end, after which it is not called again. */
  protected abstract @Nullable T fetch() throws IOException;

  @Override
  public boolean hasNext() {
    if (ahead == null && !ended) {
      ahead = Failures.<@Nullable T>plainly(this::fetch);
      ended = ahead == null;
    }
    return !ended;
  }

  @Override
  public T next() {
    T element = hasNext() ? ahead : null;
    if (element == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return element;
  }
}
