package dev.opaline.workloads.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Judges whether money is conserved, from the totals that any number of threads report. */
final class Auditor {
  private final long openingTotal;
  private final LongAdder audits = new LongAdder();
  private final AtomicLong wrongAudits = new AtomicLong();
  private volatile long firstWrongTotal;

  Auditor(long openingTotal) {
    this.openingTotal = openingTotal;
  }

  void saw(long total) {
    audits.increment();
    if (total != openingTotal && wrongAudits.getAndIncrement() == 0) {
      firstWrongTotal = total;
    }
  }

  long audits() {
    return audits.sum();
  }

  List<String> faults(long closingTotal) {
    List<String> faults = new ArrayList<>();
    if (wrongAudits.get() > 0) {
      faults.add("%s of %s audits saw a wrong total, the first %s instead of %s"
          .formatted(wrongAudits.get(), audits(), firstWrongTotal, openingTotal));
    }
    if (closingTotal != openingTotal) {
      faults.add(
          "the bank opened with %s and closed with %s".formatted(openingTotal, closingTotal));
    }
    return faults;
  }
}
