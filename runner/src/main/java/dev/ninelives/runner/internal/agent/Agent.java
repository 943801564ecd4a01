package dev.ninelives.runner.internal.agent;

import dev.ninelives.runner.internal.agent.hooks.Hooks;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Installs the rewriters before the JVM's main class runs. */
public final class Agent {
  private static final List<String> OPENED =
      List.of(
          "java.io",
          "java.lang",
          "java.nio",
          "java.util.prefs",
          "jdk.internal.misc",
          "sun.nio.ch",
          "sun.nio.fs");

  private Agent() {}

  /**
   * Takes a folder in which JVMs of one command share the JDK's classes once they are rewritten.
   */
  public static void premain(String cacheFolder, Instrumentation instrumentation)
      throws UnmodifiableClassException {
    for (Module module : ModuleLayer.boot().modules()) {
      open(module, instrumentation);
    }
    FileCallRewriter fileCalls = new FileCallRewriter();
    Transformer transformer =
        new Transformer(
            new File(cacheFolder),
            List.of(
                fileCalls,
                new UnsafeRewriter(),
                new ClockRewriter(),
                new ThreadRewriter(),
                new RuntimeRewriter()));
    // A class that is first loaded by the transformer is not transformed, so it runs once before.
    transformer.warmUp();
    Hooks.warmUp();
    List<Class<?>> loaded = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      String name = type.getName().replace('.', '/');
      if (transformer.coversJdkClass(name) && instrumentation.isModifiableClass(type)) {
        loaded.add(type);
        fileCalls.markLoaded(name);
      }
    }
    instrumentation.addTransformer(transformer, true);
    instrumentation.setNativeMethodPrefix(transformer, FileCallRewriter.NATIVE_PREFIX);
    instrumentation.retransformClasses(loaded.toArray(new Class<?>[0]));
  }

  /** Lets the hooks call the natives of those packages in {@link #OPENED} that a module has. */
  private static void open(Module module, Instrumentation instrumentation) {
    Set<Module> agent = Set.of(Agent.class.getModule());
    Map<String, Set<Module>> opens = new HashMap<>();
    for (String name : OPENED) {
      if (module.getPackages().contains(name)) {
        opens.put(name, agent);
      }
    }
    if (!opens.isEmpty()) {
      instrumentation.redefineModule(module, agent, Map.of(), opens, Set.of(), Map.of());
    }
  }
}
