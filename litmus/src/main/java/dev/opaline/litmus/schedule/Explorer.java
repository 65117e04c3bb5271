package dev.opaline.litmus.schedule;

import java.util.List;
import java.util.function.Consumer;

/** Runs the executions that a strategy asks for, one after another. */
public final class Explorer implements AutoCloseable {
  private final Crew crew;
  private final Strategy strategy;
  private boolean hasNext = true;

  public Explorer(int actors, Strategy strategy) {
    this.crew = new Crew(actors);
    this.strategy = strategy;
  }

  public boolean hasNext() {
    return hasNext;
  }

  /** The parts must be fresh, and act alike under alike schedules. */
  public Execution next(List<Consumer<Actor>> parts) {
    Execution execution = new Execution(crew, strategy);
    execution.run(parts);
    hasNext = strategy.learnFrom(execution);
    return execution;
  }

  @Override
  public void close() {
    crew.close();
  }
}
