package dev.opaline.junit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Gives the parameters of a {@link StmTest} in a {@code @Nested} class to the constructors of the
 * classes around it.
 *
 * <p>{@code @StmTest} adds this extension by itself, except where JUnit's engine is on the module
 * path or runs tests in parallel. There it fails with a request to put
 * {@code @ExtendWith(OuterConstructors.class)} on the outer class.
 */
public final class OuterConstructors implements ParameterResolver, BeforeAllCallback {
  private static final ExtensionContext.Namespace DECLARED =
      ExtensionContext.Namespace.create(OuterConstructors.class);

  /** For JUnit to call. */
  public OuterConstructors() {}

  /** Adds this extension to each class around a test's own that needs it and lacks it. */
  static void serve(ExtensionContext test) {
    Stream.iterate(
            test.getParent(),
            Optional::isPresent,
            around -> around.orElseThrow().getParent())
        .map(Optional::orElseThrow)
        .filter(
            around -> around.getTestClass().filter(type -> needsRun(type, test)).isPresent())
        .filter(around -> around.getStore(DECLARED).get(DECLARED) == null)
        .forEach(OuterConstructors::addTo);
  }

  private static boolean needsRun(Class<?> type, ExtensionContext test) {
    return type != test.getRequiredTestClass()
        && Stream.of(type.getDeclaredConstructors())
            .flatMap(constructor -> Stream.of(constructor.getParameterTypes()))
            .anyMatch(RunExtension::provides);
  }

  /**
   * JUnit builds an outer instance with the outer class's extensions alone, and has no public way
   * for a method's annotation to add to those. So this goes to its registry, where that is open.
   */
  private static void addTo(ExtensionContext outer) {
    // The registry is not thread-safe.
    if (outer
        .getConfigurationParameter("junit.jupiter.execution.parallel.enabled", Boolean::valueOf)
        .orElse(false)) {
      throw askForAnnotation(outer);
    }
    try {
      Field field = ReflectionSupport.streamFields(
              outer.getClass(),
              candidate -> candidate.getName().equals("extensionRegistry"),
              HierarchyTraversalMode.BOTTOM_UP)
          .findFirst()
          .orElseThrow();
      field.setAccessible(true);
      Object registry = field.get(outer);
      registry
          .getClass()
          .getMethod("registerExtension", Class.class)
          .invoke(registry, OuterConstructors.class);
    } catch (ReflectiveOperationException | RuntimeException closed) {
      RuntimeException failure = askForAnnotation(outer);
      failure.addSuppressed(closed);
      throw failure;
    }
  }

  private static RuntimeException askForAnnotation(ExtensionContext outer) {
    return new ExtensionConfigurationException("A @StmTest in a @Nested class cannot reach the"
        + " constructor of " + outer.getRequiredTestClass().getSimpleName() + " by itself here."
        + " Put @ExtendWith(OuterConstructors.class) on that class.");
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    context.getStore(DECLARED).put(DECLARED, true);
  }

  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  /** Leaves methods, and the constructor of the test's own class, to the run's own extension. */
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getDeclaringExecutable() instanceof Constructor<?> constructor
        && constructor.getDeclaringClass() != context.getRequiredTestClass()
        && OnEachEngine.extensionOf(context)
            .filter(run -> run.supportsParameter(parameter, context))
            .isPresent();
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return OnEachEngine.extensionOf(context).orElseThrow().resolveParameter(parameter, context);
  }
}
