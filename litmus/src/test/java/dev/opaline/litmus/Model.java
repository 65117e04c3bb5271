package dev.opaline.litmus;

import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Test;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.model.Armv8;
import dev.opaline.litmus.model.Power;
import dev.opaline.litmus.model.Sc;
import dev.opaline.litmus.model.Tso;
import java.util.Locale;

/** The hardware models, to ask with no time limit to speak of. */
enum Model {
  SC(new Sc()),
  TSO(new Tso()),
  ARMV8(new Armv8()),
  POWER(new Power());

  final Architecture architecture;

  Model(Architecture architecture) {
    this.architecture = architecture;
  }

  static Model named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  Answer answer(String source) {
    return answer(Trials.parse(source));
  }

  Answer answer(Program program) {
    return OnHardware.answer(program, architecture, Unrolling.RISING, Trials.deadline());
  }

  Answer answer(Test test) {
    return OnHardware.answer(test, architecture, Trials.deadline());
  }
}
