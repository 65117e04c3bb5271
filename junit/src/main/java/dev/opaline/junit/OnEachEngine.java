package dev.opaline.junit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/** Turns a {@link StmTest} into one invocation for each engine. */
final class OnEachEngine implements TestTemplateInvocationContextProvider {
  private record Invocation(Engine engine, StmTest settings)
      implements TestTemplateInvocationContext {
    @Override
    public String getDisplayName(int index) {
      return engine.name();
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(new RunExtension(engine, settings));
    }
  }

  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return annotation(context).isPresent();
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    StmTest test = annotation(context).orElseThrow();
    OuterConstructors.serve(context);
    return Stream.of(test.engines().length == 0 ? Engine.values() : test.engines())
        .map(engine -> new Invocation(engine, test));
  }

  /** JUnit makes outer instances before it prepares an invocation, which has only its name yet. */
  static Optional<RunExtension> extensionOf(ExtensionContext invocation) {
    return annotation(invocation)
        .flatMap(test -> Stream.of(Engine.values())
            .filter(engine -> engine.name().equals(invocation.getDisplayName()))
            .findAny()
            .map(engine -> new RunExtension(engine, test)));
  }

  private static Optional<StmTest> annotation(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getTestMethod(), StmTest.class);
  }
}
