package dev.opaline.litmus;

import dev.opaline.litmus.engine.EngineName;

/** Race-free programs that each put one part of an engine to work. */
enum Probe {
  INCREMENTS(2, """
      shared x
      thread A { atomic { r = x; x = r + 1 } }
      thread B { atomic { r = x; x = r + 10 } }
      """),

  SNAPSHOT(2, """
      shared x, y
      thread Writer { atomic { x = 1; y = 1 } }
      thread Reader { snapshot { a = x; b = y } }
      """),
  /** A read-only block has its thread tick the clock, while a busy one shares versions. */
  TICK_AMONG_SHARED_VERSIONS(1, """
      shared x, y
      thread A { atomic { a = y }; atomic { y = 1 }; atomic { r = x; x = r + 1 } }
      thread B { atomic { y = 2 }; atomic { r = x; x = r + 10 } }
      """),
  ADDITIONS(2, """
      shared x = 100
      thread A { atomic { add x, 1; add x, 2 } }
      thread B { atomic { add x, 10; r = x } }
      """),
  /** Whoever is woken first leaves the reason there for the other. */
  TWO_SLEEPERS(0, """
      shared x
      thread A { atomic { r = x; if r == 0 { retry } } }
      thread B { atomic { r = x; if r == 0 { retry } } }
      thread Waker { atomic { x = 1 } }
      """),
  FAILING_SLEEPER(0, """
      shared x
      thread A { atomic { r = x; if r == 0 { retry }; x = 0; abort } }
      thread B { atomic { r = x; if r == 0 { retry } } }
      thread Waker { atomic { x = 1 } }
      """),
  CHOOSY_SLEEPER(0, """
      shared x
      thread A { atomic { r = x; if r != 2 { retry } } }
      thread B { atomic { r = x; if r != 1 { retry }; x = 2 } }
      thread Waker { atomic { x = 1 } }
      """),
  TAKERS(0, """
      shared x
      thread A { atomic { r = x; if r == 0 { retry }; x = r - 1 } }
      thread B { atomic { r = x; if r == 0 { retry }; x = r - 1 } }
      thread Giver { atomic { add x, 1 }; atomic { add x, 1 } }
      """),
  WRITE_SKEW(2, """
      shared x, y
      thread A { atomic { r = y; x = r + 1 } }
      thread B { atomic { r = x; y = r + 1 } }
      """),
  TORN_IN_A_READER(2, """
      shared x, y
      thread Writer { atomic { x = 1; y = 1 } }
      thread Reader { atomic { a = x; b = y } }
      """),
  TORN_IN_A_WRITER(2, """
      shared x, y, z
      thread Writer { atomic { x = 1; y = 1 } }
      thread Reader { atomic { a = x; b = y; z = 1 } }
      """),
  /** A declared block has no fast reads, so the engine makes all its reads. */
  TORN_WHEN_DECLARED(2, """
      shared x, y
      thread Writer { atomic { x = 1; y = 1 } }
      thread Reader { atomic uses x, y { a = x; b = y } }
      """),
  IRREVOCABLE(2, """
      shared x
      thread A { atomic irrevocable { r = x; x = r + 1 } }
      thread B { atomic { r = x; x = r + 10 } }
      """),
  DOOMED_READER(2, """
      shared mine, x
      thread Owner { atomic { mine = 1 }; fence; x = 1 }
      thread Reader { atomic { m = mine; if m == 0 { v = x } } }
      """),
  DELAYED_COMMIT(2, """
      shared mine, x
      thread Owner { atomic { mine = 1 }; fence; x = 1 }
      thread Writer { atomic { m = mine; if m == 0 { x = 2 } } }
      """),
  WAKE_UP(2, """
      shared x, y
      thread Sleeper { atomic { r = x; if r == 0 { retry }; y = r } }
      thread Waker { atomic { x = 1 } }
      """),
  DECLARED_WAKE_UP(2, """
      shared x
      thread Sleeper { atomic uses x:1 { r = x; if r == 0 { retry } } }
      thread Waker { atomic uses x:1 { x = 1 } }
      """),
  NESTED_ABORT(2, """
      shared x
      thread A { atomic uses x:2 { x = 1; atomic { x = 2; abort } } }
      thread B { atomic uses x:1 { r = x } }
      """),
  CASCADE(2, """
      shared x
      thread Writer { atomic uses x:1 { x = 1; abort } }
      thread Reader { atomic uses x:1 { r = x } }
      """),
  LONG_CASCADE(1, """
      shared x, y
      thread Writer { atomic uses x:1 { x = 1; abort } }
      thread Copier { atomic uses x:1, y:1 { r = x; y = r + 10 } }
      thread Reader { atomic uses y:1 { r = y } }
      """),
  IN_LINE(2, """
      shared x
      thread A { atomic uses x:2 { r = x; x = r + 1 } }
      thread B { atomic uses x:2 { r = x; x = r + 10 } }
      """),
  TWO_REFS(2, """
      shared x, y
      thread A { atomic uses x:1, y:1 { x = 1; y = 1 } }
      thread B { atomic uses x:1, y:1 { y = 2; x = 2 } }
      """),
  DECLARED_AND_NOT(2, """
      shared x
      thread A { atomic uses x:2 { r = x; x = r + 1 } }
      thread B { atomic { r = x; x = r + 10 } }
      """);

  final int preemptions;
  final String source;

  Probe(int preemptions, String source) {
    this.preemptions = preemptions;
    this.source = source;
  }

  /** The adaptive engine's request for a change is one more actor, and multiplies the schedules. */
  int preemptionsOn(EngineName engine) {
    return engine == EngineName.ADAPTIVE ? Math.max(0, preemptions - 1) : preemptions;
  }
}
