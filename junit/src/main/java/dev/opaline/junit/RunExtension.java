package dev.opaline.junit;

import dev.opaline.Stm;
import dev.opaline.recorder.Recorder;
import java.io.IOException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Ties one {@link Run} to the life of one invocation, in whose store it is kept. */
record RunExtension(Engine engine, StmTest settings)
    implements ParameterResolver, InvocationInterceptor, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(RunExtension.class);

  static boolean provides(Class<?> type) {
    return type == Stm.class || type == Recorder.class || type == Engine.class;
  }

  /** A constructor gets the invocation's context, and so the same run as the methods. */
  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return provides(parameter.getParameter().getType());
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    if (type == Engine.class) {
      return engine;
    }
    Run started = start(context);
    return type == Stm.class ? started.stm() : started.recorder();
  }

  private Run start(ExtensionContext context) {
    Run started = started(context);
    if (started == null) {
      started =
          new Run(engine, RunFiles.of(context, engine), settings, context.getRequiredTestClass());
      // The store closes it, even if a constructor throws and no callback follows.
      context.getStore(NAMESPACE).put(Run.class, started);
    }
    return started;
  }

  private static @Nullable Run started(ExtensionContext context) {
    return context.getStore(NAMESPACE).get(Run.class, Run.class);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceed(invocation, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceed(invocation, context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceed(invocation, context);
  }

  private static void proceed(Invocation<@Nullable Void> invocation, ExtensionContext context)
      throws Throwable {
    Run started = started(context);
    if (started != null) {
      started.continueOnThisThread();
    }
    invocation.proceed();
  }

  /** JUnit adds what this throws to the test's own failure, if there is one. */
  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    Run started = started(context);
    if (started != null) {
      started.check();
    } else if (context.getExecutionException().isEmpty()) {
      throw new ExtensionConfigurationException("This @StmTest never took its Stm, so nothing was"
          + " checked. Give the test or a @BeforeEach method a parameter of type Stm.");
    }
  }
}
