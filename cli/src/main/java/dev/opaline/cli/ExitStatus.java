package dev.opaline.cli;

import dev.opaline.checker.Verdict;

/** How a command ends, from the mildest way to the one that wins over all others. */
enum ExitStatus {
  SUCCESS(0),
  UNDECIDED(3),
  VIOLATION(1),
  BAD_INPUT(2),
  INTERNAL_ERROR(70);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  static ExitStatus of(Verdict verdict) {
    return of(verdict.outcome());
  }

  static ExitStatus of(Verdict.Outcome outcome) {
    return switch (outcome) {
      case HOLDS -> SUCCESS;
      case VIOLATED -> VIOLATION;
      case UNDECIDED -> UNDECIDED;
    };
  }

  ExitStatus worse(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }

  int code() {
    return code;
  }
}
