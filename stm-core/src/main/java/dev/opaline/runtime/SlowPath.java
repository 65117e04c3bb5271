package dev.opaline.runtime;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calls that are kept out of a block's compiled code, and compiled each by itself. Otherwise a
 * hundred calls in a billion would be enough to have one inlined, and its caller would then be too
 * large to inline into the user's code.
 *
 * <p>Java has no way to say that. But HotSpot inlines no method of a {@link Throwable} into a
 * method that is itself being inlined, so each call here passes through two.
 */
public final class SlowPath {
  private SlowPath() {}

  /** Keeps any code out of line. */
  public static <T> T call(Supplier<T> code) {
    return Far.call(code);
  }

  static long readBits(Handle tx, Cell cell) {
    return Far.readBits(tx, cell);
  }

  static @Nullable Object readObject(Handle tx, Cell cell) {
    return Far.readObject(tx, cell);
  }

  static void write(Handle tx, Cell cell, long bits, @Nullable Object object) {
    Far.write(tx, cell, bits, object);
  }

  static void add(Handle tx, BitsCell cell, long addend) {
    Far.add(tx, cell, addend);
  }

  static @Nullable Handle tryBegin(Domain domain, boolean readOnly) {
    return Far.tryBegin(domain, readOnly);
  }

  static Handle begin(Domain domain, Kind kind, Options options) {
    return Far.begin(domain, kind, options);
  }

  static boolean tryCommit(Handle tx) {
    return Far.tryCommit(tx);
  }

  static @Nullable Transaction commit(Handle tx, Class<?> site) {
    return Far.commit(tx, site);
  }

  static void afterCommit(Transaction transaction) {
    Far.afterCommit(transaction);
  }

  static Handle restart(Domain domain, Throwable thrown, Class<?> site) {
    return Far.restart(domain, thrown, site);
  }

  /** Is never thrown. */
  @SuppressWarnings({"serial", "ThrowSpecificExceptions"})
  private static final class Far extends Throwable {
    static <T> T call(Supplier<T> code) {
      return code.get();
    }

    static long readBits(Handle tx, Cell cell) {
      return CheckedAccess.read(tx, cell).bits;
    }

    static @Nullable Object readObject(Handle tx, Cell cell) {
      return CheckedAccess.read(tx, cell).takeObject();
    }

    static void write(Handle tx, Cell cell, long bits, @Nullable Object object) {
      CheckedAccess.write(tx, cell, bits, object);
    }

    static void add(Handle tx, BitsCell cell, long addend) {
      CheckedAccess.add(tx, cell, addend);
    }

    static @Nullable Handle tryBegin(Domain domain, boolean readOnly) {
      return domain.tryBeginBuffered(readOnly);
    }

    static Handle begin(Domain domain, Kind kind, Options options) {
      return domain.beginSlowly(kind, options);
    }

    static boolean tryCommit(Handle tx) {
      return tx.tryCommit();
    }

    static @Nullable Transaction commit(Handle tx, Class<?> site) {
      return tx.runnerInCharge().commit(site);
    }

    static void afterCommit(Transaction transaction) {
      transaction.afterCommit();
    }

    static Handle restart(Domain domain, Throwable thrown, Class<?> site) {
      return domain.runner().restart(thrown, site);
    }
  }
}
