package dev.opaline.litmus.driver;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.GlobalLock;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Performance;
import dev.opaline.litmus.engine.Start;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Interpreter;
import dev.opaline.litmus.language.Program.Code;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.language.States;
import dev.opaline.litmus.log.Log;
import dev.opaline.litmus.schedule.Actor;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The memory and the threads of one run. */
public final class Driver implements Performance {
  /** Enough to be given the engine's quickest commit. A planted fault there shows that it is. */
  private static final int WRITES_OF_A_BUSY_THREAD = 65;

  final Setting setting;
  final Log log = new Log();
  boolean faulted;
  boolean lostInVain;

  private final Map<String, LongRef> refs = new HashMap<>();
  private final Map<String, Map<String, Long>> registers = new HashMap<>();
  private final int[] places;
  private @Nullable Stm stm;
  private Runnable askForChange = () -> {};
  private int changesAskedFor;

  public Driver(Setting setting) {
    this.setting = setting;
    places = new int[setting.program().threads().size()];
  }

  @Override
  public List<Consumer<Actor>> parts() {
    return IntStream.range(0, setting.actors().size())
        .<Consumer<Actor>>mapToObj(
            index -> index < places.length ? actor -> play(index, actor) : this::askForChanges)
        .toList();
  }

  @Override
  public Log log() {
    return log;
  }

  @Override
  public boolean hasFaulted() {
    return faulted;
  }

  @Override
  public boolean hasLostInVain() {
    return lostInVain;
  }

  @Override
  public FinalState finalState() {
    Map<String, Long> shared = new HashMap<>();
    refs.forEach((name, ref) -> shared.put(name, ref.getPlain()));
    return FinalState.of(shared, registers);
  }

  @Override
  @SuppressWarnings("IdentityHashMapUsage") // The interface says so.
  public Map<Object, String> names() {
    Map<Object, String> names = new IdentityHashMap<>();
    refs.forEach((name, ref) -> names.put(ref, name));
    return names;
  }

  Stm stm() {
    return requireNonNull(stm);
  }

  LongRef ref(String name) {
    return requireNonNull(refs.get(name));
  }

  private void play(int index, Actor actor) {
    Code code = setting.program().threads().get(index);
    actor.prepare(this::prepareThread);
    if (setting.waits()) {
      actor.stopClock();
    }
    Interpreter interpreter = setting.states().start(index);
    EngineWorld world = new EngineWorld(this, actor, index);
    reach(index, interpreter, actor);
    do {
      actor.rest();
      interpreter.move(world);
      reach(index, interpreter, actor);
    } while (!interpreter.isDone());
    registers.put(code.name(), interpreter.registers());
  }

  private void reach(int index, Interpreter interpreter, Actor actor) {
    places[index] = setting.states().placeOf(index, interpreter);
    reach(actor);
  }

  private void reach(Actor actor) {
    actor.prepare(() -> actor.reach(List.of(
        States.of(places, refs.values().stream().mapToLong(LongRef::getPlain).toArray()),
        changesAskedFor,
        setting.engine() == EngineName.ADAPTIVE ? stm().statistics().changes() : 0L)));
  }

  /** It is an actor like any other, so the request falls at every point where one can. */
  private void askForChanges(Actor actor) {
    while (changesAskedFor < (setting.start() == Start.THERE_AND_BACK ? 2 : 1)) {
      actor.rest();
      askForChange.run();
      changesAskedFor++;
      reach(actor);
    }
  }

  private boolean declares() {
    return setting
        .program()
        .statements()
        .anyMatch(statement ->
            statement instanceof Statement.Atomic block && !block.uses().isEmpty());
  }

  private void prepareThread() {
    if (stm == null) {
      stm = switch (setting.engine()) {
        case TL2 -> Tl2.create();
        case SVA -> Sva.create();
        case LOCK -> GlobalLock.create();
        case ADAPTIVE ->
          AdaptiveEngine.forced(changer -> askForChange = changer).build();
      };
      if (setting.start() == Start.IN_PLACE) {
        askForChange.run();
      }
      setting
          .program()
          .shared()
          .forEach((name, value) -> refs.put(name, stm().longRef(name, value)));
    }
    LongRef scratch = stm().longRef(0);
    switch (setting.start()) {
      case COLD -> {}
      case WARM, IN_PLACE, THERE_AND_BACK ->
        (declares() ? stm().accessing(Access.of(scratch)) : stm()).read(scratch::get);
      case BUSY -> IntStream.range(0, WRITES_OF_A_BUSY_THREAD).forEach(scratch::set);
    }
  }
}
