package dev.opaline.litmus.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.GlobalLock;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.Housekeeping;
import dev.opaline.collections.TxnMap;
import dev.opaline.collections.TxnSortedMap;
import dev.opaline.litmus.ScenesTest.Play;
import dev.opaline.litmus.ScenesTest.Scene;
import dev.opaline.litmus.ScenesTest.Stage;
import dev.opaline.litmus.schedule.Actor;
import dev.opaline.tl2.Tl2;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Races that the litmus language cannot write down. This package is loaded beside the instrumented
 * engines. Key 1 begins with a value, and key 2 with a vacant slot.
 */
public final class Scenes implements Play {
  private final Scene scene;
  private final Stage stage;
  private Stm stm;
  private TxnMap<Integer, Integer> map;
  private LongRef removed;
  private LongRef other;
  private int runs;

  public Scenes(Scene scene, Stage stage) {
    this.scene = scene;
    this.stage = stage;
  }

  @Override
  public List<Consumer<Actor>> parts() {
    return switch (scene) {
      case PUT_BESIDE_A_SWEEP -> cast(actor -> put(2), actor -> Housekeeping.sweep(map));
      case PUT_BESIDE_A_NEW_TABLE -> cast(actor -> put(3), actor -> Housekeeping.replaceTable(map));
      case MISSES_AND_PUTS -> cast(actor -> putUnless(2, 3), actor -> putUnless(3, 2));
      case READ_BESIDE_A_SWEEP -> cast(actor -> stm.read(this::look), this::removeAndSweep);
      case UPDATE_BESIDE_A_SWEEP -> cast(actor -> stm.compute(this::look), this::removeAndSweep);
      case SNAPSHOT_BESIDE_A_SWEEP -> cast(this::lookOnce, this::removeAndSweep);
      case ITERATOR_BESIDE_A_MOVE -> cast(this::iterate, actor -> stm.atomic(this::move));
      case SNAPSHOT_BESIDE_TWO_WRITERS ->
        cast(this::readBothOnce, actor -> removed.set(1), actor -> other.set(1));
    };
  }

  @SafeVarargs
  private List<Consumer<Actor>> cast(Consumer<Actor>... roles) {
    int[] playing = {roles.length};
    return Stream.of(roles)
        .<Consumer<Actor>>map(role -> actor -> {
          actor.prepare(this::prepare);
          actor.rest();
          role.accept(actor);
          actor.reach(new Object());
          if (--playing[0] == 0) {
            actor.prepare(this::audit);
          }
        })
        .toList();
  }

  private void prepare() {
    if (stm == null) {
      stm = stage == Stage.HASHED_IN_PLACE ? GlobalLock.create() : Tl2.create();
      map = stage == Stage.SORTED
          ? TxnSortedMap.<Integer, Integer>create(stm, "map")
          : TxnMap.create(stm, "map");
      removed = stm.longRef(0);
      other = stm.longRef(0);
      map.asMap().putAll(Map.of(1, 1, 2, 2));
      map.asMap().remove(2);
    }
    stm.read(map::size);
  }

  private void audit() {
    List<Map.Entry<Integer, Integer>> entries = stm.read(map::entries);
    assertThat(entries).hasSize(map.asMap().size());
    assertThat(entries.size()).as("entries").isEqualTo(scene.entriesAtTheEnd);
  }

  /** Lets the others go on, at no cost in preemptions. */
  private static void pause(Actor actor) {
    actor.reach(new Object());
    actor.rest();
  }

  private void put(int key) {
    stm.atomic(tx -> map.put(tx, key, key));
  }

  private void putUnless(int key, int rival) {
    stm.compute(tx -> map.containsKey(tx, rival) ? null : map.put(tx, key, key));
  }

  private void move(Txn tx) {
    map.put(tx, 2, map.remove(tx, 1));
  }

  private void removeAndSweep(Actor actor) {
    stm.atomic(tx -> removed.set(tx, map.remove(tx, 1)));
    Housekeeping.sweep(map);
  }

  /** Holds even for an attempt that will not commit. */
  private boolean look(Txn tx) {
    boolean expected = removed.get(tx) == 0;
    assertThat(map.containsKey(tx, 1)).as("has the key").isEqualTo(expected);
    assertThat(map.entries(tx)).hasSize(expected ? 1 : 0);
    return expected;
  }

  private void lookOnce(Actor actor) {
    stm.snapshot(tx -> {
      assertThat(++runs).as("runs").isOne();
      return look(tx);
    });
  }

  private void iterate(Actor actor) {
    stm.compute(tx -> {
          var later = Housekeeping.listLater(tx, map);
          var then = List.of(Map.entry(map.containsKey(tx, 1) ? 1 : 2, 1));
          return (Runnable) () -> assertThat(later.get()).isEqualTo(then);
        })
        .run();
  }

  private void readBothOnce(Actor actor) {
    stm.snapshot(tx -> {
      assertThat(++runs).as("runs").isOne();
      pause(actor);
      return removed.get(tx) + other.get(tx);
    });
  }
}
