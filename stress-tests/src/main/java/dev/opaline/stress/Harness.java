package dev.opaline.stress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.MuxCollector;
import org.openjdk.jcstress.infra.collectors.SerializedBufferCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.HTMLReportPrinter;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.OSSupport;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.util.Environment;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Plans the forks and has jcstress run them. Its own entry point will not do: that ends well when
 * it has skipped tests, and on JDK 17 it runs everything twice for the sake of biased locking.
 */
final class Harness {
  private final Options options;
  private final Scheduler scheduler;

  private Harness(Options options, Scheduler scheduler) {
    this.options = options;
    this.scheduler = scheduler;
  }

  /** Finds out what this JVM and machine can do, which takes a few seconds. */
  static Harness probe(Mode mode) throws IOException {
    Options options = new Options(mode.jcstressOptions().toArray(String[]::new));
    if (!options.parse()) {
      throw new IllegalStateException("jcstress refuses " + mode.jcstressOptions());
    }
    OSSupport.init();
    VMSupport.initFlags(options);
    VMSupport.detectAvailableVMConfigs(false, options.getJvmArgs(), options.getJvmArgsPrepend());
    return new Harness(options, new Scheduler(Topology.get(), options.getCPUCount()));
  }

  /** The forks for one test, which are none if the machine cannot run it. */
  List<TestConfig> plan(Trial test) {
    TestInfo info = TestList.getInfo(test.scenario());
    List<SchedulingClass> placements =
        scheduler.scheduleClasses(info.threads(), options.getCPUCount(), options.affinityMode());
    if (placements.isEmpty()) {
      // jcstress uses two hardware threads of one core only for actors that it pins to them.
      placements =
          scheduler.scheduleClasses(info.threads(), options.getCPUCount(), AffinityMode.LOCAL);
    }
    List<TestConfig> forks = new ArrayList<>();
    for (VMSupport.Config jvm : VMSupport.getAvailableVMConfigs()) {
      if (!jvm.args().contains("-XX:+UseBiasedLocking")) {
        List<String> args = new ArrayList<>(jvm.args());
        args.add(test.engine().jvmOption());
        for (SchedulingClass placement : placements) {
          forks.add(new TestConfig(options, info, 0, args, CompileMode.UNIFIED, placement));
        }
      }
    }
    return forks;
  }

  /** Runs the forks, and writes jcstress's pages to {@link #reportFolder}. */
  List<TestResult> run(List<TestConfig> forks, Consumer<TestResult> progress) throws IOException {
    InProcessCollector results = new InProcessCollector();
    SerializedBufferCollector sink =
        new SerializedBufferCollector(MuxCollector.of(results, progress::accept));
    new TestExecutor(options.verbosity(), sink, scheduler).runAll(forks);
    sink.close();
    // The pages print the environment, and fail on a result that has none.
    results.getTestResults().forEach(result -> result.setEnv(Environment.getInstance()));
    new HTMLReportPrinter(options, results, System.out).work();
    return List.copyOf(results.getTestResults());
  }

  String reportFolder() {
    return options.getResultDest();
  }
}
