package dev.opaline.checker.oracle;

import dev.opaline.checker.Call;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Specifications;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A multiversion database that lets each transaction see most of the earlier ones, and checks
 * nothing. That gives write skews, lost updates and long forks, on registers or on lists.
 */
public final class SloppyDatabase {
  private final Random random;
  private final Flavour flavour;
  private final TraceBuilder trace = new TraceBuilder();
  private final List<Variable> variables;
  private final List<Txn> earlier = new ArrayList<>();
  private long lastValue;

  private SloppyDatabase(Random random, Flavour flavour) {
    this.random = random;
    this.flavour = flavour;
    variables = IntStream.range(0, 2 + random.nextInt(3))
        .mapToObj(i -> flavour == Flavour.OBJECTS
            ? trace.object("x" + i, Specifications.LIST)
            : trace.register("x" + i, 0, Long::toString))
        .toList();
  }

  public static Sample sample(Random random, int size) {
    Flavour[] flavours = {Flavour.UNIQUE_WRITES, Flavour.REPEATED_VALUES, Flavour.OBJECTS};
    SloppyDatabase database = new SloppyDatabase(random, flavours[random.nextInt(flavours.length)]);
    for (int txn = size - random.nextInt(3); txn > 0; txn--) {
      database.transact();
    }
    return new Sample(database.trace.build(Trace.Detail.FULL), database.flavour, Hints.NONE);
  }

  private void transact() {
    boolean answered = random.nextInt(8) > 0;
    String name = "T" + earlier.size();
    Txn txn = trace.begin(name, answered ? "p" + random.nextInt(5) : name);
    List<Txn> seen = new ArrayList<>(earlier);
    seen.removeIf(other -> !other.thread().equals(txn.thread()) && random.nextBoolean());
    seen.add(txn);
    for (int i = random.nextInt(3); i > 0; i--) {
      read(txn, seen);
    }
    for (int i = random.nextInt(4); i > 0; i -= 2) {
      write(txn);
    }
    read(txn, seen);
    trace.requestCommit(txn);
    if (answered) {
      trace.commit(txn);
    }
    earlier.add(txn);
  }

  private void read(Txn txn, List<Txn> seen) {
    Variable variable = variables.get(random.nextInt(variables.size()));
    List<Event> writes = seen.stream()
        .flatMap(other -> other.events().stream())
        .filter(event -> event.kind() == Kind.WRITE || event.isAppend())
        .filter(event -> event.variable() == variable)
        .toList();
    if (flavour == Flavour.OBJECTS) {
      List<Object> list = writes.stream().map(event -> event.call().argument()).toList();
      trace.call(txn, variable, new Call("read", null, list));
    } else {
      trace.read(txn, variable, writes.isEmpty() ? 0 : Choices.last(writes).value());
    }
  }

  private void write(Txn txn) {
    Variable variable = variables.get(random.nextInt(variables.size()));
    if (flavour == Flavour.OBJECTS) {
      trace.call(txn, variable, new Call("append", ++lastValue, null));
    } else {
      trace.write(txn, variable, flavour.hasUniqueWrites() ? ++lastValue : random.nextInt(3));
    }
  }
}
