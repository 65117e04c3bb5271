package dev.opaline.litmus.model;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Axiom.Part;
import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Execution;
import dev.opaline.litmus.hardware.Relation;
import java.util.List;

/** Total store order, the model of x86: a read may pass an earlier write. */
public final class Tso implements Architecture.Global {
  public Tso() {}

  @Override
  public boolean knows(Action action) {
    return action == Action.FULL_BARRIER;
  }

  @Override
  public List<Part> ghb(Execution x) {
    return List.of(
        new Part("ppo", ppo(x)),
        new Part("mfence", x.across(Action.FULL_BARRIER)),
        new Part("rfe", x.rfe()),
        new Part("co", x.co()),
        new Part("fr", x.fr()));
  }

  @Override
  public Relation causalOrder(Execution x) {
    return ppo(x).or(x.across(Action.FULL_BARRIER));
  }

  private static Relation ppo(Execution x) {
    return x.po().within(x.accesses()).without(x.po().from(x.writes()).to(x.reads()));
  }
}
