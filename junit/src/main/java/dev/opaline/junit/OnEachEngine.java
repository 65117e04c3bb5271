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
  private record Invocation(Engine engine, boolean timeline)
      implements TestTemplateInvocationContext {
    @Override
    public String getDisplayName(int index) {
      return engine.name();
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(new RunExtension(engine, timeline));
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
    return Stream.of(test.engines().length == 0 ? Engine.values() : test.engines())
        .map(engine -> new Invocation(engine, test.timeline()));
  }

  private static Optional<StmTest> annotation(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getTestMethod(), StmTest.class);
  }
}
