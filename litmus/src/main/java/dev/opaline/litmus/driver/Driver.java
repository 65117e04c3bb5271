package dev.opaline.litmus.driver;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.GlobalLock;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.litmus.engine.Performance;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Interpreter;
import dev.opaline.litmus.language.Program.Code;
import dev.opaline.litmus.language.Statement;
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
  private static final int WRITES_OF_A_BUSY_THREAD = 5;

  final Setting setting;
  final Log log = new Log();
  boolean faulted;

  private final Map<String, LongRef> refs = new HashMap<>();
  private final Map<String, Map<String, Long>> registers = new HashMap<>();
  private @Nullable Stm stm;

  public Driver(Setting setting) {
    this.setting = setting;
  }

  @Override
  public List<Consumer<Actor>> parts() {
    return IntStream.range(0, setting.program().threads().size())
        .<Consumer<Actor>>mapToObj(index -> actor -> play(index, actor))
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
    actor.limitLongWaits(setting.setbacks());
    actor.pause("");
    Interpreter interpreter = new Interpreter(code.body());
    interpreter.runToEnd(new EngineWorld(this, actor, index));
    registers.put(code.name(), interpreter.registers());
  }

  private boolean declares() {
    return setting.program().threads().stream()
        .flatMap(code -> Statement.within(code.body()))
        .anyMatch(statement ->
            statement instanceof Statement.Atomic block && !block.uses().isEmpty());
  }

  private void prepareThread() {
    if (stm == null) {
      stm = switch (setting.engine()) {
        case TL2 -> Tl2.create();
        case SVA -> Sva.create();
        case LOCK -> GlobalLock.create();
      };
      setting
          .program()
          .shared()
          .forEach((name, value) -> refs.put(name, stm().longRef(name, value)));
    }
    LongRef scratch = stm().longRef(0);
    switch (setting.start()) {
      case COLD -> {}
      case WARM -> (declares() ? stm().accessing(Access.of(scratch)) : stm()).read(scratch::get);
      case BUSY -> IntStream.range(0, WRITES_OF_A_BUSY_THREAD).forEach(scratch::set);
    }
  }
}
