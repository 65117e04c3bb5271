package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Test;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The locations that a file mentions, and the special instructions that it uses. */
final class Symbols {
  final Map<String, Long> initial = new LinkedHashMap<>();
  final Map<Action, String> instructions = new EnumMap<>(Action.class);

  final Sizes sizes;

  Symbols(Sizes sizes) {
    this.sizes = sizes;
  }

  /** One of 64 bits, signed or not. */
  static Optional<Long> number(String text) {
    if (!text.matches("[-+]?(\\d{1,30}|0[xX]\\p{XDigit}{1,30})")) {
      return Optional.empty();
    }
    String digits = text.replaceFirst("0[xX]", "");
    return Optional.of(new BigInteger(digits, digits.equals(text) ? 10 : 16))
        .filter(number -> number.bitLength() <= Long.SIZE)
        .map(BigInteger::longValue);
  }

  void noteAccess(long address, Width width) {
    int index = 0;
    for (Map.Entry<String, Long> location : initial.entrySet()) {
      if (Test.addressOf(index++) == address) {
        sizes.noteAccess(location.getKey(), location.getValue(), width);
      }
    }
  }

  long addressOf(String location) {
    if (location.matches("(pte|phy)_.*")) {
      throw new UnsupportedProgramException("Page-table entries and physical addresses, such as "
          + location + ", are not supported.");
    }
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
