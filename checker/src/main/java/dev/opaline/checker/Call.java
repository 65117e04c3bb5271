package dev.opaline.checker;

import org.jspecify.annotations.Nullable;

/**
 * An operation on an object that has a {@link Specification}, with its response.
 *
 * @param method what was asked
 * @param argument what was passed, or null
 * @param result what came back, or null
 */
public record Call(
    String method, @Nullable Object argument, @Nullable Object result) {
  /** Returns the call as it would be written, such as {@code poll() = 3}. */
  @Override
  public String toString() {
    String call = method + "(" + (argument == null ? "" : argument) + ")";
    return result == null ? call : call + " = " + result;
  }
}
