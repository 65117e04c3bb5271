import org.jspecify.annotations.NullMarked;

/** Programs that verify their own results. Start at {@link dev.opaline.workloads.Workload}. */
@NullMarked
module dev.opaline.workloads {
  requires transitive dev.opaline;
  requires dev.opaline.collections;
  requires static org.jspecify;

  exports dev.opaline.workloads;
  exports dev.opaline.workloads.bank;
  exports dev.opaline.workloads.mistakes;
  exports dev.opaline.workloads.routing;
  exports dev.opaline.workloads.soak;
}
