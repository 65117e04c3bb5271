package dev.opaline.litmus.hardware;

import dev.opaline.litmus.language.Statement.Kind;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A transaction whose fate is known. It has aborted if its parent has. */
public record Transaction(String name, Kind kind, @Nullable Transaction parent, boolean aborted) {
  public Transaction {
    aborted |= parent != null && parent.aborted;
  }

  /** This one and those around it, from the inside out. */
  Stream<Transaction> lineage() {
    return parent == null ? Stream.of(this) : Stream.concat(Stream.of(this), parent.lineage());
  }

  boolean isIsolated() {
    return lineage().anyMatch(each -> each.kind != Kind.RELAXED);
  }

  /** Whether it is, or is inside, an undoable one that has aborted. */
  boolean isUndone() {
    return lineage().anyMatch(each -> each.aborted && each.kind.rollsBackRegisters());
  }
}
