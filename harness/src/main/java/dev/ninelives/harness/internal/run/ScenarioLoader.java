package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.load.CodeScan;
import dev.ninelives.harness.internal.load.FileWorkloads;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.OwnCalls;
import dev.ninelives.harness.internal.load.ReachableClasses;
import dev.ninelives.harness.internal.load.Resolver;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.Value;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** Makes a {@link LoadedScenario} of a scenario, or says what is wrong with it. */
final class ScenarioLoader {
  private final Scenario scenario;
  private final Scenario given;
  private final boolean files;

  /** Takes a guess at whether the scenario names a file workload. */
  ScenarioLoader(Scenario scenario, boolean files) {
    this.scenario = files ? scenario.asFileWorkload() : scenario;
    this.given = scenario;
    this.files = files;
  }

  /**
   * Loads the scenario.
   *
   * @param workers gives, for the class path that is found, the workers that run the constructor
   * @param runs whether a script or a strategy will run, whose ledger needs a digest of the code
   */
  LoadedScenario prepare(
      Sources sources,
      WorkFolder folder,
      BiFunction<List<String>, Boolean, WorkerPool> workers,
      boolean runs) {
    Scenario.Code code = scenario.code();
    Resolver resolver = new Resolver(sources, code.classPath(), !files);
    String className = resolver.protocol(code.protocol(), scenario.placeOf("protocol"));
    if (FileWorkloads.isOne(className, resolver.classPath()) != files) {
      return new ScenarioLoader(given, !files).prepare(sources, folder, workers, runs);
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    code.parameters()
        .forEach(
            (name, value) ->
                parameters.put(name, resolver.parameter(value, placeOfParameter(name))));
    String model = code.model() == null ? null : model(code.model(), resolver);
    Subject subject =
        new Subject(className, resolver.classPath(), parameters, scenario.proposals());
    Map<String, ClassNode> classes =
        ReachableClasses.of(files ? FileWorkloads.withoutLibraries(subject) : subject);
    CodeScan scan = CodeScan.of(className, classes);
    Shape shape = describe(subject, workers.apply(subject.classPath(), files), scan.statics());
    for (String name : parameters.keySet()) {
      if (shape.parameters().stream().noneMatch(name::equalsIgnoreCase)) {
        throw new BadInputException(
            placeOfParameter(name),
            "unknown parameter '"
                + name
                + "' of "
                + code.protocol()
                + Nearest.hint(name, shape.parameters()));
      }
    }
    if (files) {
      FileScenarioChecks.requireTestable(scenario, runs);
    } else if (scenario.script() != null) {
      scenario.script().requireKnownObjects(shape.layout());
    }
    ScenarioChecks.requireTestable(scenario, shape, scan);
    // The explorer refuses such calls itself.
    OwnCalls ownCalls = runs && !files ? OwnCalls.watch(subject, classes.values(), folder) : null;
    return new LoadedScenario(
        scenario,
        ownCalls == null ? subject : ownCalls.applyTo(subject),
        shape,
        Checks.inForce(shape, model != null, scenario.properties()),
        model,
        scan,
        runs
            ? ReachableClasses.digest(classes)
                + "\n"
                + modelDigest(model, subject)
                + (files
                    ? FileWorkloads.digestOfJars(subject.classPath())
                        + scenario.crashes().disk()
                        + scenario.places().containsKey("trials")
                    : "")
            : null,
        resolver.texts(),
        ownCalls);
  }

  private static String modelDigest(@Nullable String model, Subject subject) {
    if (model == null) {
      return "";
    }
    Subject code = new Subject(model, subject.classPath(), Map.of(), List.of());
    return model + ReachableClasses.digest(ReachableClasses.of(code));
  }

  private String model(String name, Resolver resolver) {
    return BuiltInModel.named(Value.normal(name))
        .map(BuiltInModel::label)
        .orElseGet(
            () -> resolver.type(name, "model", BuiltInModel.labels(), scenario.placeOf("model")));
  }

  private Shape describe(Subject subject, WorkerPool workers, StaticState statics) {
    Worker worker = workers.take(true);
    boolean fit = false;
    try {
      worker.send(Request.DESCRIBE, out -> out.subject(subject));
      Decoder reply =
          worker.awaitReply(Duration.ofSeconds(scenario.limits().silenceSeconds()), () -> {});
      fit = statics.reach() != StaticState.Reach.JVM;
      if (!reply.flag()) {
        throw refusal(reply.text(), reply.text());
      }
      return reply.shape();
    } catch (ChildJvm.Ended e) {
      throw refusal("the constructor " + worker.exitByUser(worker.news()), "");
    } catch (Worker.Silent e) {
      throw new InconclusiveException(
          "the constructor did not return in "
              + scenario.limits().silenceSeconds()
              + " s (limits.silence)");
    } catch (IOException e) {
      throw new InconclusiveException("cannot read a worker's reply", e);
    } finally {
      if (fit) {
        workers.putBack(worker);
      } else {
        workers.discard(List.of(worker));
      }
    }
  }

  /** Puts a constructor's complaint at the line of the key at fault, if that was given. */
  private BadInputException refusal(String cause, String key) {
    String named =
        scenario.places().keySet().stream()
            .filter(key::equalsIgnoreCase)
            .findFirst()
            .orElse("protocol");
    return new BadInputException(scenario.placeOf(named), cause);
  }

  private String placeOfParameter(String name) {
    return scenario.placeOf("parameters." + name);
  }
}
