package dev.opaline.litmus.model;

import static dev.opaline.litmus.hardware.Event.Action.EIEIO;
import static dev.opaline.litmus.hardware.Event.Action.FULL_BARRIER;
import static dev.opaline.litmus.hardware.Event.Action.ISYNC;
import static dev.opaline.litmus.hardware.Event.Action.LWSYNC;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Axiom;
import dev.opaline.litmus.hardware.Axiom.Acyclic;
import dev.opaline.litmus.hardware.Axiom.Irreflexive;
import dev.opaline.litmus.hardware.Axiom.Part;
import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Execution;
import dev.opaline.litmus.hardware.Relation;
import java.util.List;

/** Power, as in section 6 of Alglave, Maranget and Tautschnig, "Herding Cats". */
public final class Power implements Architecture {
  public Power() {}

  @Override
  public boolean knows(Action action) {
    return List.of(FULL_BARRIER, LWSYNC, EIEIO, ISYNC).contains(action);
  }

  @Override
  public List<Axiom> axioms(Execution x) {
    Relation ppo = ppo(x);
    Relation fences = fences(x);
    Acyclic noThinAir = new Acyclic(
        "NoThinAir", new Part("ppo", ppo), new Part("fence", fences), new Part("rfe", x.rfe()));
    Part prop = new Part("prop", prop(x, fences, ppo.or(fences).or(x.rfe()).star()));
    return List.of(
        noThinAir,
        new Irreflexive("Observation", new Part("fre", x.fre()), prop, noThinAir),
        new Acyclic("Propagation", new Part("co", x.co()), prop));
  }

  @Override
  public Relation causalOrder(Execution x) {
    return ppo(x).or(fences(x));
  }

  private static Relation fences(Execution x) {
    Relation writeToRead = x.po().from(x.writes()).to(x.reads());
    return x.across(FULL_BARRIER)
        .or(x.across(LWSYNC).without(writeToRead))
        .or(x.across(EIEIO).within(x.writes()));
  }

  private static Relation prop(Execution x, Relation fences, Relation hbStar) {
    Relation base = x.rfe().optional().then(fences).then(hbStar);
    Relation communication = x.fre().or(x.coe()).optional().then(x.rfe().optional());
    return base.within(x.writes())
        .or(communication.then(base.star()).then(x.across(FULL_BARRIER)).then(hbStar));
  }

  /**
   * Each access has two parts, its initiation and its commit: {@code ic} orders one's i and
   * another's c.
   */
  private static Relation ppo(Execution x) {
    Relation dp = x.addr().or(x.data());
    Relation readDifferentWrites = x.poloc().and(x.fre().then(x.rfe()));
    Relation detour = x.poloc().and(x.coe().then(x.rfe()));
    Relation ci = x.ctrl().to(x.all(ISYNC)).then(x.po()).or(detour).within(x.accesses());
    Relation ii = dp.or(x.rf().without(x.rfe())).or(readDifferentWrites);
    Relation cc = dp.or(x.poloc()).or(x.ctrl()).or(x.addr().then(x.po())).within(x.accesses());
    Relation ic = ii.or(cc);
    for (List<Relation> before = List.of(); !before.equals(List.of(ci, ii, cc, ic)); ) {
      before = List.of(ci, ii, cc, ic);
      ci = ci.or(ci.then(ii)).or(cc.then(ci));
      ii = ii.or(ci).or(ic.then(ci)).or(ii.then(ii));
      cc = cc.or(ci).or(ci.then(ic)).or(cc.then(cc));
      ic = ic.or(ii).or(cc).or(ic.then(cc)).or(ii.then(ic));
    }
    return ii.to(x.reads()).or(ic.to(x.writes())).from(x.reads());
  }
}
