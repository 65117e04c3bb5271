package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Test;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The locations that a file mentions, and the special instructions that it uses. */
final class Symbols {
  final Map<String, Long> initial = new LinkedHashMap<>();
  final Map<Action, String> instructions = new EnumMap<>(Action.class);

  static Optional<Long> number(String text) {
    try {
      return Optional.of(text.contains("0x") ? Long.decode(text) : Long.valueOf(text));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  long addressOf(String location) {
    initial.putIfAbsent(location, 0L);
    return Test.addressOf(List.copyOf(initial.keySet()).indexOf(location));
  }

  /** A number, or the address of a location. */
  Optional<Long> value(String text) {
    return text.matches("&?[A-Za-z_]\\w*")
        ? Optional.of(addressOf(text.replace("&", "")))
        : number(text);
  }
}
