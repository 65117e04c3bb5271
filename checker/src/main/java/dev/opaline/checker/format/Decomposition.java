package dev.opaline.checker.format;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Sources;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Definition 3 of Siek and Wojciechowski's paper on early release: a committed transaction that
 * releases early is emptied, and each of its operations runs in a transaction of its own.
 *
 * <p>The paper splits those whose writes were read while they were live. That is too few: one that
 * releases a variable it has only read can leave the result non-opaque, so it is split too.
 */
public final class Decomposition {
  private final TraceBuilder out = new TraceBuilder();
  private final Set<Txn> split;
  private final Set<Txn> cancelledFences;
  private final Numbers numbers;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<Txn, Txn> copies = new HashMap<>();

  private Decomposition(Trace trace, Set<Txn> split) {
    this.split = split;
    cancelledFences = CancelledFences.of(trace);
    numbers = new Numbers(trace);
    for (Variable variable : trace.variables()) {
      var specification = variable.specification();
      variables.add(
          specification == null
              ? out.register(variable.toString(), variable.initial(), variable::show)
              : out.object(variable.toString(), specification));
    }
    trace.warnings().forEach(out::warn);
  }

  /** If anything is split, the result has no versions, as the engine gave the new parts none. */
  public static Trace of(Trace trace) {
    if (trace.detail() != Trace.Detail.FULL) {
      throw new UnsupportedOperationException(
          "a Jepsen history cannot be decomposed, as it does not say when its operations ran");
    }
    Set<Txn> split = earlyReleasers(trace);
    if (split.isEmpty()) {
      return trace;
    }
    Decomposition decomposition = new Decomposition(trace, split);
    trace.events().forEach(decomposition::take);
    return decomposition.out.build(Trace.Detail.FULL);
  }

  private static Set<Txn> earlyReleasers(Trace trace) {
    Sources sources = new Sources(trace);
    Set<Txn> found = new HashSet<>();
    for (Event event : trace.events()) {
      if (event.kind() == Event.Kind.RELEASE) {
        found.add(event.txn());
      }
      Event write = event.kind() == Event.Kind.READ ? sources.of(event) : null;
      if (write != null
          && !write.txn().equals(event.txn())
          && write.time() < event.time()
          && write.txn().statusAfter(event.time()) == Txn.Status.LIVE) {
        found.add(write.txn());
      }
    }
    found.removeIf(txn -> txn.status() != Txn.Status.COMMITTED);
    return found;
  }

  private void take(Event event) {
    out.atLine(event.line());
    Txn txn = event.txn();
    if (txn.isPlain()) {
      copyPlain(event);
      return;
    }
    switch (event.kind()) {
      case BEGIN -> copies.put(txn, out.begin(txn.name(), txn.thread()));
      case READ, WRITE, CALL -> {
        if (split.contains(txn)) {
          envelop(event);
        } else {
          operate(copy(txn), event);
        }
      }
      case RELEASE -> {
        if (!split.contains(txn)) {
          out.release(copy(txn), variable(event));
        }
      }
      case REQUEST_COMMIT -> out.requestCommit(copy(txn));
      case COMMIT -> out.commit(copy(txn));
      case ABORT -> out.abort(copy(txn));
      default -> {} // A dependency names a version.
    }
  }

  private void envelop(Event operation) {
    String name = "T" + numbers.fresh();
    Txn product = out.begin(name, HistParser.ownThread(name));
    operate(product, operation);
    out.requestCommit(product);
    out.commit(product);
  }

  private void operate(Txn txn, Event operation) {
    switch (operation.kind()) {
      case READ -> out.read(txn, variable(operation), operation.value());
      case WRITE -> out.write(txn, variable(operation), operation.value());
      default -> out.call(txn, variable(operation), operation.call());
    }
  }

  private void copyPlain(Event event) {
    String thread = event.txn().host().thread();
    switch (event.kind()) {
      case READ, WRITE ->
        out.plainAccessAnywhere(event.kind(), thread, variable(event), event.value());
      case FENCE_BEGIN -> out.fenceBegin(thread);
      default -> out.fenceEnd(thread);
    }
    if (cancelledFences.contains(event.txn())) {
      out.fenceCancel(thread);
    }
  }

  private Txn copy(Txn txn) {
    return requireNonNull(copies.get(txn));
  }

  private Variable variable(Event event) {
    return variables.get(event.variable().index());
  }
}
