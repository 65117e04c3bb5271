package dev.opaline.litmus.model;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Axiom.Part;
import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Execution;
import dev.opaline.litmus.hardware.Relation;
import java.util.List;

/** Sequential consistency. No barrier can add to it. */
public final class Sc implements Architecture.Global {
  public Sc() {}

  @Override
  public boolean knows(Action action) {
    return true;
  }

  @Override
  public List<Part> ghb(Execution x) {
    return List.of(
        new Part("po", x.po().within(x.accesses())),
        new Part("rf", x.rf()),
        new Part("co", x.co()),
        new Part("fr", x.fr()));
  }

  @Override
  public Relation causalOrder(Execution x) {
    return x.po();
  }
}
