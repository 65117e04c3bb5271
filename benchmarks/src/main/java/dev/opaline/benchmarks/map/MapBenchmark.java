package dev.opaline.benchmarks.map;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.CONTEXT;
import static dev.opaline.benchmarks.suite.Contender.Role.LOCK;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Operations on a map that holds about 1,024 keys, picked at random among 2,048. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class MapBenchmark {
  /** Opaline's map against ScalaSTM's. */
  public static final Suite SUITE = new Suite(
      "map",
      MapBenchmark.class,
      List.of("update10", "update40", "move", "churn"),
      List.of(1, 2),
      Engine.beside(
          new Contender("tmap", BASELINE),
          new Contender("tmap-single", CONTEXT),
          new Contender("synchronized", LOCK),
          new Contender("concurrent", CONTEXT)),
      List.of(
          "Opaline and `tmap` run a block for each operation. `tmap-single` uses TMap's `single`"
              + " view, which needs a block only for `move`.",
          "`concurrent` is ConcurrentHashMap, the ceiling. Its `move` is not atomic.",
          "`churn` puts and then removes a key never seen before, the worst case for Opaline."));

  private static final int RANGE = 2_048;
  private static final int ENTRIES = RANGE / 2;

  /** Boxed ahead of time, so that no contender is charged for it. */
  private static final Integer[] KEYS = IntStream.range(0, RANGE).boxed().toArray(Integer[]::new);

  @Param("tl2")
  public String contender;

  Maps maps;

  private final List<Client> clients = new CopyOnWriteArrayList<>();

  /** A thread's own state. Its choices follow a seed, so every contender gets the same ones. */
  @State(Scope.Thread)
  public static class Client {
    private long seed;
    private int freshKey;
    private int threads;

    /** The keys that this thread was told it added, less those that it was told it removed. */
    private long added;

    @Setup
    public void join(MapBenchmark benchmark, ThreadParams thread) {
      seed = thread.getThreadIndex();
      freshKey = thread.getThreadIndex();
      threads = thread.getThreadCount();
      benchmark.clients.add(this);
    }

    /** Returns 31 random bits. The state stays in this object, which JMH pads. */
    private int draw() {
      seed = seed * 6364136223846793005L + 1442695040888963407L;
      return (int) (seed >>> 33);
    }
  }

  @Setup
  public void fill() {
    maps = switch (contender) {
      case "tmap" -> new ScalaStmMaps();
      case "tmap-single" -> new SingleScalaStmMaps();
      case "synchronized" -> new LockedMaps();
      case "concurrent" -> new JdkMaps(ConcurrentHashMap::new);
      default -> new OpalineMaps(Engine.create(contender));
    };
    for (int key = 0; key < ENTRIES; key++) {
      maps.put(KEYS[2 * key]);
    }
  }

  /** Fails the run if an update was lost: the speed of a wrong answer means nothing. */
  @TearDown
  public void audit() {
    long expected = ENTRIES + clients.stream().mapToLong(client -> client.added).sum();
    int size = maps.size();
    if (size != expected) {
      throw new IllegalStateException(contender + " ended with " + size + ", not " + expected);
    }
  }

  @Benchmark
  public boolean update10(Client client) {
    return mix(client, 10);
  }

  @Benchmark
  public boolean update40(Client client) {
    return mix(client, 40);
  }

  /** Picks among the keys that are there, so that every call moves one. */
  @Benchmark
  public boolean move(Client client) {
    return maps.move(KEYS[2 * (client.draw() % ENTRIES)]);
  }

  @Benchmark
  public void churn(Client client) {
    client.freshKey += client.threads;
    Integer key = client.freshKey | Integer.MIN_VALUE;
    client.added += maps.put(key) ? 1 : 0;
    client.added -= maps.remove(key) ? 1 : 0;
  }

  /** Half of the updates put and half remove, which keeps the map half full. */
  private boolean mix(Client client, int percentUpdates) {
    int bits = client.draw();
    Integer key = KEYS[bits % RANGE];
    int choice = bits / RANGE % 200;
    if (choice >= 2 * percentUpdates) {
      return maps.contains(key);
    }
    if (choice < percentUpdates) {
      client.added += maps.put(key) ? 1 : 0;
    } else {
      client.added -= maps.remove(key) ? 1 : 0;
    }
    return true;
  }
}
