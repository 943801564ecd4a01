package dev.ninelives.harness.internal.campaign.files;

import org.jspecify.annotations.Nullable;

/**
 * How far the lives of a file workload's trials are kept apart. Each costs more than the one
 * before.
 */
enum Isolation {
  /** Trials share JVMs, and their lives share the classes of libraries. */
  WORKLOAD_CLASSES(""),
  ALL_CLASSES("each life loads the libraries afresh"),
  SAME_PATH("each life loads the libraries afresh, and trials run one at a time on one path"),
  JVM("each life has a JVM of its own (lanes: 1)");

  private final String words;

  Isolation(String words) {
    this.words = words;
  }

  /** Says what it does that the least isolation does not. */
  String words() {
    return words;
  }

  /** Returns what to try after a sign that this is too little, or null if there is no more. */
  @Nullable Isolation next(boolean dependsOnPath) {
    return switch (this) {
      case WORKLOAD_CLASSES -> dependsOnPath ? SAME_PATH : ALL_CLASSES;
      case ALL_CLASSES -> SAME_PATH;
      case SAME_PATH -> JVM;
      case JVM -> null;
    };
  }
}
