package dev.ninelives.runner.internal.life;

import dev.ninelives.objects.internal.Layout;
import java.util.List;

/**
 * What running the constructor shows of the class under test.
 *
 * @param layout the objects that it declares
 * @param decides whether it is a {@code Consensus}, and not a {@code Workload}
 * @param recovers whether later lives run other code than first ones
 * @param audits whether it has an audit
 * @param parameters the parameters that it asks for
 * @param files whether it is a {@code FileWorkload}
 * @param prepares whether it is one that fills its folder before the trial
 */
public record Shape(
    Layout layout,
    boolean decides,
    boolean recovers,
    boolean audits,
    List<String> parameters,
    boolean files,
    boolean prepares) {
  /** For code that is written against {@code Memory}. */
  public Shape(
      Layout layout, boolean decides, boolean recovers, boolean audits, List<String> parameters) {
    this(layout, decides, recovers, audits, parameters, false, false);
  }
}
