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

/** Ties one {@link Run} to the life of one invocation. */
final class RunExtension implements ParameterResolver, InvocationInterceptor, AfterEachCallback {
  private final Engine engine;
  private final boolean timeline;
  private volatile @Nullable Run run;

  RunExtension(Engine engine, boolean timeline) {
    this.engine = engine;
    this.timeline = timeline;
  }

  /** A constructor gets the invocation's context, and so the same run as the methods. */
  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Stm.class || type == Recorder.class || type == Engine.class;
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
    Run started = run;
    if (started == null) {
      started = new Run(engine, RunFiles.of(context, engine), timeline);
      // The store closes it, even if a constructor throws and no callback follows.
      context.getStore(ExtensionContext.Namespace.create(this)).put(Run.class, started);
      run = started;
    }
    return started;
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceed(invocation);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceed(invocation);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceed(invocation);
  }

  private void proceed(Invocation<@Nullable Void> invocation) throws Throwable {
    Run started = run;
    if (started != null) {
      started.continueOnThisThread();
    }
    invocation.proceed();
  }

  /** JUnit adds what this throws to the test's own failure, if there is one. */
  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    Run started = run;
    if (started != null) {
      started.check();
    } else if (context.getExecutionException().isEmpty()) {
      throw new ExtensionConfigurationException("This @StmTest never took its Stm, so nothing was"
          + " checked. Give the test or a @BeforeEach method a parameter of type Stm.");
    }
  }
}
