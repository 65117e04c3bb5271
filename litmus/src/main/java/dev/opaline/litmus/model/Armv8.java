package dev.opaline.litmus.model;

import static dev.opaline.litmus.hardware.Event.Action.ACQUIRE;
import static dev.opaline.litmus.hardware.Event.Action.FULL_BARRIER;
import static dev.opaline.litmus.hardware.Event.Action.ISB;
import static dev.opaline.litmus.hardware.Event.Action.LOAD_BARRIER;
import static dev.opaline.litmus.hardware.Event.Action.RELEASE;
import static dev.opaline.litmus.hardware.Event.Action.STORE_BARRIER;
import static dev.opaline.litmus.hardware.Event.Action.WEAK_ACQUIRE;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Axiom.Part;
import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Execution;
import dev.opaline.litmus.hardware.Relation;
import java.util.List;

/**
 * ARMv8's ordered-before, as in Alglave, Deacon, Grisenthwaite, Hacquard and Maranget, "Armed
 * Cats", without read-modify-writes or mixed sizes.
 */
public final class Armv8 implements Architecture.Global {
  public Armv8() {}

  @Override
  public boolean knows(Action action) {
    return List.of(ACQUIRE, WEAK_ACQUIRE, RELEASE, FULL_BARRIER, LOAD_BARRIER, STORE_BARRIER, ISB)
        .contains(action);
  }

  @Override
  public List<Part> ghb(Execution x) {
    return List.of(
        new Part("dob", dependencyOrderedBefore(x)),
        new Part("bob", barrierOrderedBefore(x)),
        new Part("lws", x.poloc().to(x.writes())),
        new Part("rfe", x.rfe()),
        new Part("coe", x.coe()),
        new Part("fre", x.fre()));
  }

  @Override
  public Relation causalOrder(Execution x) {
    return dependencyOrderedBefore(x).or(barrierOrderedBefore(x));
  }

  private static Relation dependencyOrderedBefore(Execution x) {
    Relation direct = x.addr().or(x.data());
    Relation resolved = x.ctrl().or(x.addr().then(x.po()));
    Relation fromWrites = x.poloc().from(x.writes());
    Relation localReadSuccessor =
        fromWrites.without(fromWrites.then(fromWrites)).to(x.reads());
    return direct
        .or(resolved.to(x.writes()))
        .or(resolved.to(x.all(ISB)).then(x.po()).to(x.accesses()))
        .or(direct.then(localReadSuccessor));
  }

  private static Relation barrierOrderedBefore(Execution x) {
    Relation po = x.po().within(x.accesses());
    return x.across(FULL_BARRIER)
        .or(x.across(LOAD_BARRIER).from(x.reads()))
        .or(x.across(STORE_BARRIER).within(x.writes()))
        .or(po.from(x.all(ACQUIRE) | x.all(WEAK_ACQUIRE)))
        .or(po.to(x.all(RELEASE)))
        .or(po.from(x.all(RELEASE)).to(x.all(ACQUIRE)));
  }
}
