package dev.opaline.junit;

import dev.opaline.Stm;
import dev.opaline.explorer.Exploration;
import dev.opaline.explorer.Explorer;
import dev.opaline.explorer.Run;
import dev.opaline.explorer.Scenario;
import dev.opaline.explorer.ScheduleFailure;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;
import org.opentest4j.TestAbortedException;

/** Calls an {@link ExploreTest} method once for each schedule, in place of JUnit's one call. */
final class UnderExplorer implements ParameterResolver, InvocationInterceptor {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Run.class || type == Stm.class;
  }

  /** Leaves a gap, which each run fills. */
  @Override
  public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (!parameter.getDeclaringExecutable().equals(context.getTestMethod().orElse(null))) {
      throw new ParameterResolutionException(
          "Each schedule of an @ExploreTest has a new Stm, so only the test method can take one."
              + " Call this set-up from that method: " + parameter.getDeclaringExecutable());
    }
    return null;
  }

  @Override
  public void interceptTestMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
    if (!List.of(call.getExecutable().getParameterTypes()).contains(Run.class)) {
      throw new ExtensionConfigurationException("An @ExploreTest method needs a parameter of type "
          + Run.class.getName() + ", to start its tasks with.");
    }
    ExploreTest settings = AnnotationSupport.findAnnotation(call.getExecutable(), ExploreTest.class)
        .orElseThrow();
    try {
      explore(settings, run -> invoke(call, run, context), context);
    } catch (ScheduleFailure failure) {
      if (failure.getCause() instanceof TestAbortedException assumption) {
        throw assumption;
      }
      throw failure;
    }
  }

  private static void explore(ExploreTest settings, Scenario scenario, ExtensionContext context) {
    Explorer explorer = Explorer.create()
        .withTimeLimit(Duration.ofSeconds(settings.seconds()))
        .withScheduleLimit(settings.schedules())
        .withSeed(settings.seed())
        .withStallLimit(Duration.ofSeconds(settings.stallSeconds()))
        .withPagesIn(RunFiles.folderOf(context));
    if (!settings.replay().isEmpty()) {
      explorer.run(settings.replay(), scenario);
      throw new TestAbortedException(
          "That one schedule passes. Remove replay from @ExploreTest to try them all.");
    }
    Exploration done = explorer.run(scenario);
    if (done.transactions() == 0) {
      throw new ExtensionConfigurationException(done + " Give that Stm to the code under test.");
    }
    if (!done.complete() && !settings.allowIncomplete()) {
      throw new AssertionError(
          done + " Make the scenario smaller, raise the budget, or set allowIncomplete = true.");
    }
    context.publishReportEntry("explorer", done.toString());
  }

  private static void invoke(
      ReflectiveInvocationContext<Method> call, Run run, ExtensionContext context) {
    Class<?>[] types = call.getExecutable().getParameterTypes();
    @Nullable Object[] arguments = call.getArguments().toArray();
    for (int i = 0; i < types.length; i++) {
      if (types[i] == Run.class || types[i] == Stm.class) {
        arguments[i] = types[i] == Run.class ? run : run.stm();
      }
    }
    // JUnit calls it, since a module's tests are open to JUnit and not to this one.
    ReflectionSupport.invokeMethod(
        call.getExecutable(), context.getRequiredTestInstance(), arguments);
  }
}
