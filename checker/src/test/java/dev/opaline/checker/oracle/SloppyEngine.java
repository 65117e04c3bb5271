package dev.opaline.checker.oracle;

import dev.opaline.checker.Call;
import dev.opaline.checker.Specification;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * A multi-version engine that now and then cuts a corner: it reads too new, too old or uncommitted
 * data, skips validation, or aborts after it has written back. So its histories lie near the
 * boundary of each condition, where random noise would be plainly wrong.
 */
final class SloppyEngine {
  private final Random random;
  private final Flavour flavour;
  private final Hints hints;
  private final double sloppiness;
  private final TraceBuilder trace = new TraceBuilder();
  private final List<Variable> variables = new ArrayList<>();

  /** The changes of each writer that has written back. */
  private final List<List<Change>> log = new ArrayList<>();

  private final Map<String, Attempt> running = new TreeMap<>();
  private final Map<String, List<Txn>> fences = new HashMap<>();
  private int started;
  private long lastValue;

  private static final class Attempt {
    Txn txn;
    int snapshot;
    int stepsLeft;
    boolean installed;
    final List<Change> changes = new ArrayList<>();
    final Set<Variable> observed = new HashSet<>();
    final Set<Variable> released = new HashSet<>();
  }

  SloppyEngine(Random random, Flavour flavour, Hints hints) {
    this.random = random;
    this.flavour = flavour;
    this.hints = hints;
    sloppiness = 0.2 + 0.7 * random.nextDouble();
    for (String name : List.of("x", "y", "z").subList(0, 1 + random.nextInt(3))) {
      variables.add(trace.register(name, 0, Long::toString));
    }
    if (flavour == Flavour.OBJECTS) {
      variables.add(trace.object("list", Specification.list()));
      variables.add(trace.object("counter", Specification.counter()));
      variables.add(trace.object("queue", Specification.queue()));
      Collections.shuffle(variables, random);
      variables.subList(2, variables.size()).clear();
    }
  }

  Trace run(int size) {
    int threads = 2 + random.nextInt(3);
    String thread = "p";
    while (started < size || !running.isEmpty() && !chance(0.02)) {
      // Bursts let one transaction run from start to end inside another.
      thread = chance(0.5) ? thread : "pqrs".substring(random.nextInt(threads)).substring(0, 1);
      if (running.containsKey(thread)) {
        advance(running.get(thread));
      } else if (fences.containsKey(thread)) {
        tryToEndFence(thread);
      } else if (started < size) {
        start(thread);
      }
    }
    return trace.build(Trace.Detail.FULL);
  }

  private void start(String thread) {
    started++;
    if (flavour == Flavour.MIXED && chance(0.45)) {
      actOutside(thread);
      return;
    }
    Attempt attempt = new Attempt();
    attempt.txn = trace.begin("T" + started, thread);
    attempt.snapshot = slips() && chance(0.7) ? random.nextInt(log.size() + 1) : log.size();
    attempt.stepsLeft = 1 + random.nextInt(4);
    running.put(thread, attempt);
    if (hints != Hints.NONE) {
      trace.claimSnapshot(attempt.txn, claim(attempt.snapshot));
    }
  }

  private void actOutside(String thread) {
    Variable variable = pick(variables);
    if (chance(0.25)) {
      trace.fenceBegin(thread);
      fences.put(thread, running.values().stream().map(attempt -> attempt.txn).toList());
    } else if (chance(0.5)) {
      trace.plainRead(thread, variable, (Long) Change.observe(variable, firstOfLog(log.size())));
    } else {
      log.add(List.of(new Change(variable, nextValue())));
      trace.plainWrite(thread, variable, lastValue);
    }
  }

  private void tryToEndFence(String thread) {
    if (fences.get(thread).stream().allMatch(txn -> txn.end() != Txn.NEVER)) {
      fences.remove(thread);
      trace.fenceEnd(thread);
    }
  }

  private void advance(Attempt attempt) {
    if (attempt.txn.status() == Status.COMMIT_PENDING) {
      goOnCommitting(attempt);
    } else if (attempt.stepsLeft > 0) {
      attempt.stepsLeft--;
      operate(attempt, pick(variables));
    } else if (chance(flavour.releases() ? 0.3 : 0.1)) {
      end(attempt, false);
    } else {
      trace.requestCommit(attempt.txn);
    }
  }

  private void goOnCommitting(Attempt attempt) {
    if (attempt.installed || attempt.changes.isEmpty()) {
      end(attempt, !(slips() && chance(0.5)));
    } else if (isValid(attempt) || slips()) {
      attempt.installed = true;
      log.add(attempt.changes);
      if (hints != Hints.NONE) {
        trace.claimVersion(attempt.txn, claim(log.size()));
      }
    } else {
      end(attempt, false);
    }
  }

  private boolean isValid(Attempt attempt) {
    return log.stream()
        .skip(attempt.snapshot)
        .flatMap(List::stream)
        .noneMatch(change -> attempt.observed.contains(change.variable()));
  }

  private void end(Attempt attempt, boolean commits) {
    running.remove(attempt.txn.thread());
    if (commits) {
      trace.commit(attempt.txn);
      return;
    }
    trace.abort(attempt.txn);
    if (!(slips() && chance(0.3))) {
      log.replaceAll(changes -> changes == attempt.changes ? List.of() : changes);
    }
  }

  private void operate(Attempt attempt, Variable variable) {
    if (attempt.released.contains(variable)) {
      return;
    }
    if (chance(0.5)) {
      observe(attempt, variable);
    } else {
      update(attempt, variable);
    }
    if (flavour.releases() && chance(0.6)) {
      attempt.released.add(variable);
      trace.release(attempt.txn, variable);
    }
  }

  private void update(Attempt attempt, Variable variable) {
    attempt.changes.add(new Change(variable, nextValue()));
    String method =
        Map.of("list", "append", "counter", "add", "queue", "offer").get(variable.toString());
    if (method == null) {
      trace.write(attempt.txn, variable, lastValue);
    } else {
      trace.call(attempt.txn, variable, new Call(method, lastValue, null));
    }
  }

  private void observe(Attempt attempt, Variable variable) {
    attempt.observed.add(variable);
    Object seen = Change.observe(variable, view(attempt));
    String method =
        Map.of("list", "read", "counter", "get", "queue", "poll").get(variable.toString());
    if (method == null) {
      trace.read(attempt.txn, variable, slips() && chance(0.05) ? lastValue + 1 : (Long) seen);
      return;
    }
    trace.call(attempt.txn, variable, new Call(method, null, seen));
    if (method.equals("poll")) {
      attempt.changes.add(new Change(variable, null));
    }
  }

  private List<Change> view(Attempt attempt) {
    List<Change> view = firstOfLog(slips() ? log.size() : attempt.snapshot);
    for (Attempt other : running.values()) {
      boolean dirty = slips() && chance(other.txn.status() == Status.LIVE ? 0.2 : 0.9);
      if (other != attempt && !other.installed) {
        other.changes.stream()
            .filter(change -> dirty || other.released.contains(change.variable()))
            .forEach(view::add);
      }
    }
    view.addAll(attempt.changes);
    return view;
  }

  private List<Change> firstOfLog(int count) {
    return new ArrayList<>(log.stream().limit(count).flatMap(List::stream).toList());
  }

  private long nextValue() {
    boolean unique = flavour.hasUniqueWrites() || flavour == Flavour.OBJECTS && chance(0.7);
    lastValue = unique ? lastValue + 1 : random.nextInt(3);
    return lastValue;
  }

  private long claim(int truth) {
    return hints == Hints.TRUE ? truth : random.nextInt(5);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private boolean slips() {
    return chance(sloppiness);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
