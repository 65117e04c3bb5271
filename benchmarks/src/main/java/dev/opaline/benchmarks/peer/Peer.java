package dev.opaline.benchmarks.peer;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.CONTEXT;
import static dev.opaline.benchmarks.suite.Contender.Role.SUBJECT;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.tl2.Tl2;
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
  /** TL2 against the faster of its peers, with a lock for scale. */
  List<Contender> CONTENDERS = List.of(
      new Contender("tl2", SUBJECT),
      new Contender("scalastm", BASELINE),
      new Contender("multiverse", BASELINE),
      new Contender("synchronized", CONTEXT));

  static Peer<?, ?, ?> named(String contender) {
    return switch (contender) {
      case "tl2" -> new OpalinePeer(Tl2.create());
      case "scalastm" -> new ScalaStmPeer();
      case "multiverse" -> new MultiversePeer();
      case "synchronized" -> new LockPeer();
      default -> throw new IllegalArgumentException("No contender is named " + contender);
    };
  }

  long update(ToLongFunction<T> block);

  /** Runs a block that writes nothing. */
  long read(ToLongFunction<T> block);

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

  /** Returns a ref that holds null. */
  R link();

  @Nullable
  Object follow(T tx, R ref);

  void point(T tx, R ref, @Nullable Object target);
}
