package dev.opaline.explorer.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps of a run so far, and the one that is under way. */
final class Steps {
  final List<Step> taken = new ArrayList<>();

  private final Map<Variable, Integer> uses = new HashMap<>();
  private @Nullable Actor actor;
  private List<Integer> after = List.of();
  private int existing;
  private boolean changes;

  /** The number that have begun. */
  int count() {
    return taken.size() + (actor == null ? 0 : 1);
  }

  void open(Actor next, int variables) {
    actor = next;
    after = next.after;
    next.after = List.of(taken.size());
    existing = variables;
    changes = false;
    uses.clear();
  }

  void use(Variable variable, int use) {
    uses.merge(variable, use, (one, other) -> one | other);
    if (use != Footprint.READ) {
      variable.changedAt = count() - 1;
      changes = true;
    }
  }

  void close() {
    if (actor != null) {
      boolean idle = !changes && actor.sleep != null && actor.sleep.step() == taken.size();
      if (idle) {
        actor.after = after;
      }
      taken.add(new Step(actor.id, after, Footprint.of(uses, existing), idle));
      actor = null;
    }
  }
}
