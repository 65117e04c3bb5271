package dev.opaline.benchmarks.peer;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.LOCK;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A transactional memory. A JVM measures only one, so the compiler inlines these calls away.
 *
 * @param <T> its transaction
 * @param <N> its ref to a number
 * @param <R> its ref to an object
 */
public interface Peer<T, N, R> {
  /** Opaline against the fastest of its peers, and against a lock. */
  List<Contender> CONTENDERS = Engine.beside(
      new Contender("scalastm", BASELINE),
      new Contender("multiverse", BASELINE),
      new Contender("arrow", BASELINE),
      new Contender("zio", BASELINE),
      new Contender("synchronized", LOCK));

  static Peer<?, ?, ?> named(String contender) {
    return switch (contender) {
      case "scalastm" -> new ScalaStmPeer();
      case "multiverse" -> new MultiversePeer();
      case "arrow" -> new ArrowPeer();
      case "zio" -> new ZioPeer();
      case "clojure" -> new ClojurePeer(0);
      case "synchronized" -> new LockPeer();
      default -> new OpalinePeer(Engine.create(contender));
    };
  }

  long update(ToLongFunction<T> block);

  /** Runs a block that writes nothing. */
  default long read(ToLongFunction<T> block) {
    return update(block);
  }

  /** Runs a long block that writes nothing, in a way that writers cannot starve. */
  default long scan(ToLongFunction<T> block) {
    return read(block);
  }

  N number(long initial);

  long get(T tx, N ref);

  void set(T tx, N ref, long value);

  default long add(T tx, N ref, long amount) {
    long sum = get(tx, ref) + amount;
    set(tx, ref, sum);
    return sum;
  }

  /** Adds without looking at the sum, so that two such blocks need not conflict. */
  default void accumulate(T tx, N ref, long amount) {
    add(tx, ref, amount);
  }

  /** Returns a ref that holds null. */
  R link();

  @Nullable
  Object follow(T tx, R ref);

  void point(T tx, R ref, @Nullable Object target);
}
