package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.runner.internal.wire.Remark;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What the workers noticed in the trials of a scenario, as notes for the user. */
final class Remarks {
  private static final int MOST_SHOWN = 5;

  private final Map<Remark.Kind, SortedSet<String>> texts = new EnumMap<>(Remark.Kind.class);

  void add(Outcome outcome) {
    for (Remark remark : outcome.remarks()) {
      SortedSet<String> known = texts.computeIfAbsent(remark.kind(), kind -> new TreeSet<>());
      if (known.size() <= MOST_SHOWN) {
        // Temporary files differ in their numbers alone.
        known.add(remark.text().replaceAll("\\d{6,}", "*"));
      }
    }
  }

  /** Returns the classes that loaded native code. */
  SortedSet<String> nativeCode() {
    return texts.getOrDefault(Remark.Kind.NATIVE_CODE, new TreeSet<>());
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    texts.forEach(
        (kind, found) -> {
          String list =
              found.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
                  + (found.size() > MOST_SHOWN ? " and more" : "");
          switch (kind) {
            case WROTE_ELSEWHERE ->
                notes.add(
                    "the code also writes outside its folder, where no crash lands and trials share what they write: "
                        + list);
            case MOVE_REFUSED ->
                notes.add("as between two file systems, a rename or link failed " + list);
            case OTHER_FOLDER,
                BLOCKED,
                NATIVE_CODE,
                CHILD_PROCESS,
                SHARED_LIBRARIES,
                READS,
                FILES_READ,
                THREADS,
                WORN_OUT,
                PID -> {}
          }
        });
    return notes;
  }
}
