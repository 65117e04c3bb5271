package dev.opaline.litmus.hardware;

import dev.opaline.litmus.hardware.Axiom.Acyclic;
import dev.opaline.litmus.hardware.Axiom.Part;
import dev.opaline.litmus.hardware.Event.Action;
import java.util.List;

/** A hardware memory model. */
public interface Architecture {
  /** Whether it gives a meaning to a kind of event. */
  boolean knows(Action action);

  /** Its axioms other than {@link #scPerLocation}, which all share. */
  List<Axiom> axioms(Execution x);

  /** The causal happens-before of Example 3.5. */
  Relation causalOrder(Execution x);

  static Acyclic scPerLocation(Execution x) {
    return new Acyclic(
        "SCPerLocation",
        new Part("po", x.poloc()),
        new Part("rf", x.rf()),
        new Part("co", x.co()),
        new Part("fr", x.fr()));
  }

  /** An architecture with one global timeline, as in Definition 5.1. */
  interface Global extends Architecture {
    /** The parts of global happens-before. */
    List<Part> ghb(Execution x);

    default Acyclic globalHappensBefore(Execution x) {
      return new Acyclic("GlobalHappensBefore", ghb(x));
    }

    @Override
    default List<Axiom> axioms(Execution x) {
      return List.of(globalHappensBefore(x));
    }
  }
}
