package dev.opaline.litmus;

import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Axiom.Edge;
import dev.opaline.litmus.hardware.Budget;
import dev.opaline.litmus.hardware.Candidates;
import dev.opaline.litmus.hardware.Candidates.Candidate;
import dev.opaline.litmus.hardware.Description;
import dev.opaline.litmus.hardware.Drawing;
import dev.opaline.litmus.hardware.Execution;
import dev.opaline.litmus.hardware.Legality;
import dev.opaline.litmus.hardware.Legality.Breach;
import dev.opaline.litmus.hardware.Sources;
import dev.opaline.litmus.hardware.Test;
import dev.opaline.litmus.hardware.Timeline;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.language.UnsupportedProgramException;
import dev.opaline.litmus.log.Log.Line;
import dev.opaline.litmus.log.Log.Scope;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers for a hardware memory model. */
public final class OnHardware {
  private record Rejection(Execution execution, Breach breach) {}

  private final Test test;
  private final Architecture model;
  private final Set<FinalState> states = new HashSet<>();
  private @Nullable Execution witness;
  private @Nullable Rejection rejection;
  private long rejected;
  private boolean strays;

  private OnHardware(Test test, Architecture model) {
    this.test = test;
    this.model = model;
  }

  /** Raises the bound on loops for as long as a legal execution is cut by it. */
  public static Answer answer(
      Program program, Architecture model, Unrolling unrolling, Deadline deadline) {
    boolean loops = program.statements().anyMatch(Statement.While.class::isInstance);
    Unrolling lastCut = null;
    try {
      for (Unrolling bound = unrolling; ; ) {
        Test test = Sources.testOf(program, bound.rounds());
        OnHardware search = search(test, model, deadline);
        if (search.witness != null
            || !loops
            || !Candidates.canBeCut(test, model, new Budget(deadline))) {
          return search.conclude();
        }
        lastCut = bound;
        // The cost is exponential in the bound, unless the loop is so plain that it hardly counts.
        Optional<Unrolling> higher = bound.raised(rounds -> rounds + 1 + rounds / 8, deadline);
        if (higher.isEmpty()) {
          return Answer.without(Outcome.UNDECIDED, bound.excuse());
        }
        bound = higher.get();
      }
    } catch (Budget.Spent spent) {
      return undecided(spent, lastCut);
    } catch (UnsupportedProgramException tooLarge) {
      if (lastCut == null) {
        throw tooLarge;
      }
      return undecided(tooLarge, lastCut);
    }
  }

  /** Throws {@link UnsupportedProgramException} rather than guess. */
  public static Answer answer(Test test, Architecture model, Deadline deadline) {
    try {
      Answer answer = search(test, model, deadline).conclude();
      return test.refutation()
          .map(refutation -> withClaim(answer, search(test.asking(refutation), model, deadline)))
          .orElse(answer);
    } catch (Budget.Spent spent) {
      Answer none = undecided(spent, null);
      return test.refutation().isPresent() ? none.alsoAsked(Question.CLAIM) : none;
    }
  }

  private static Answer undecided(RuntimeException limit, @Nullable Unrolling lastCut) {
    return Answer.without(
        Outcome.UNDECIDED, (lastCut == null ? "" : lastCut.excuse() + " ") + limit.getMessage());
  }

  private static Answer withClaim(Answer answer, OnHardware refutation) {
    Answer against = refutation.conclude();
    boolean holds = against.outcome() == Outcome.FORBIDDEN;
    return new Answer(
        answer.outcome(),
        true,
        holds
            ? answer.coverage()
            : "This execution is legal, and is a counterexample to the claim.",
        Map.of(Question.CLAIM, Optional.of(holds)),
        List.of(),
        (holds ? answer : against).witness(),
        Optional.empty());
  }

  private static OnHardware search(Test test, Architecture model, Deadline deadline) {
    test.instructions().forEach((action, text) -> {
      if (!model.knows(action)) {
        throw new UnsupportedProgramException("This model gives no meaning to \"" + text + "\".");
      }
    });
    OnHardware search = new OnHardware(test, model);
    Candidates.visit(test, new Budget(deadline), search::visit);
    return search;
  }

  private boolean visit(Candidate candidate) {
    if (!candidate.stray() && states.contains(candidate.state())) {
      return true;
    }
    Optional<Breach> breach = Legality.breach(candidate.execution(), model);
    if (candidate.stray()) {
      strays |= breach.isEmpty();
    } else if (breach.isEmpty()) {
      states.add(candidate.state());
      witness = test.exists().isPresent() ? candidate.execution() : null;
    } else {
      rejected++;
      // An incoherent execution says less about the model than one that fails a later axiom.
      if (rejection == null || rejection.breach().rule().startsWith("SCPerLocation")) {
        rejection = new Rejection(candidate.execution(), breach.get());
      }
    }
    return witness == null;
  }

  private Answer conclude() {
    if (witness != null) {
      return answer(
          Outcome.ALLOWED, "This execution is legal.", Optional.of(example(witness, List.of())));
    }
    if (strays) {
      throw new UnsupportedProgramException(
          "An execution uses an address at which there is no location.");
    }
    if (!states.isEmpty()) {
      return answer(Outcome.ALLOWED, "These are all the final states.", Optional.empty());
    }
    if (rejection == null) {
      return answer(
          Outcome.FORBIDDEN, "No execution has this outcome, on any model.", Optional.empty());
    }
    Breach breach = rejection.breach();
    String count = rejected == 1
        ? "The one candidate execution"
        : "None of " + rejected + " candidate executions is legal. This one";
    String path = new Description(test, rejection.execution()).path(breach.edges());
    return answer(
        Outcome.FORBIDDEN,
        count + " breaks " + breach.rule() + ":\n" + path,
        Optional.of(example(rejection.execution(), breach.edges())));
  }

  private Answer answer(Outcome outcome, String coverage, Optional<Example> example) {
    List<String> listed = test.exists().isPresent()
        ? List.of()
        : states.stream().map(state -> state.show(test::show)).sorted().toList();
    return new Answer(outcome, true, coverage, Map.of(), listed, example, Optional.empty());
  }

  private Example example(Execution execution, List<Edge> blamed) {
    Description words = new Description(test, execution);
    List<String> lines = new ArrayList<>(words.lines());
    if (blamed.isEmpty() && model instanceof Architecture.Global global) {
      lines.addAll(words.lines(new Timeline(execution, global)));
    }
    return new Example(
        lines.stream().map(line -> new Line(0, "", line, Scope.PLAIN)).toList(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(() -> Drawing.of(words, blamed)));
  }
}
