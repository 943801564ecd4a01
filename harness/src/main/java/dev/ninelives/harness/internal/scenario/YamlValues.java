package dev.ninelives.harness.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Value}s from the events of a YAML parser, within limits. JSON is YAML too. */
public final class YamlValues {
  static final int MAX_FILE_BYTES = 4 << 20;
  private static final int MAX_NESTING = 16;
  private static final int MAX_ALIASES = 100;

  private final IntFunction<Value.Place> places;
  private final Iterator<Event> events;
  private final Map<String, Value> anchors = new HashMap<>();
  private int aliases;

  private YamlValues(String text, IntFunction<Value.Place> places) {
    this.places = places;
    LoadSettings settings = LoadSettings.builder().setCodePointLimit(2 * MAX_FILE_BYTES).build();
    events = new Parse(settings).parseString(text).iterator();
  }

  /** Reads one value that was given outside any file. */
  public static Value parse(String text, Value.Place place) {
    Value value = parse(text, line -> place);
    return value == null ? new Value.Scalar(place, "") : value;
  }

  /** Returns the one document of a text, or null if it has none. Lines count from 1. */
  static @Nullable Value parse(String text, IntFunction<Value.Place> places) {
    try {
      return new YamlValues(text, places).document();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      throw places.apply(line).error("not valid YAML: " + e.getProblem());
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw places.apply(1).error("not valid YAML: " + e.getMessage());
    }
  }

  private @Nullable Value document() {
    Value found = null;
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Value value = value(events.next(), null, 0);
        if (value instanceof Value.Scalar scalar && scalar.text().isEmpty()) {
          continue;
        }
        if (found != null) {
          throw value.place().error("a second document starts here; a file holds one scenario");
        }
        found = value;
      }
    }
    return found;
  }

  private Value value(Event event, Value.@Nullable Place ofKey, int depth) {
    Value.Place place = ofKey == null ? placeOf(event) : ofKey;
    if (depth > MAX_NESTING) {
      throw place.error("nested more than " + MAX_NESTING + " deep");
    }
    if (event instanceof AliasEvent alias) {
      Value target = anchors.get(alias.getAlias().getValue());
      if (++aliases > MAX_ALIASES) {
        throw place.error("more than " + MAX_ALIASES + " aliases");
      }
      if (target == null) {
        throw place.error("the alias *" + alias.getAlias().getValue() + " has no anchor above it");
      }
      return target;
    }
    Value value;
    if (event instanceof ScalarEvent scalar) {
      String text = scalar.getValue().replaceAll("[\\p{Z}&&[^ ]]", " ").strip();
      value = new Value.Scalar(place, scalar.isPlain() && text.matches("~|null") ? "" : text);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      List<Value> items = new ArrayList<>();
      for (Event e = events.next(); e.getEventId() != Event.ID.SequenceEnd; e = events.next()) {
        items.add(value(e, null, depth + 1));
      }
      value = new Value.Sequence(place, items);
    } else {
      value = mapping(place, depth);
    }
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), value));
    return value;
  }

  private Value mapping(Value.Place place, int depth) {
    Map<String, Value> entries = new LinkedHashMap<>();
    Map<String, Value.Place> seen = new HashMap<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.MappingEnd; e = events.next()) {
      if (!(value(e, null, depth + 1) instanceof Value.Scalar key)) {
        throw placeOf(e).error("a key must be a word");
      }
      Value.Place earlier = seen.put(Value.normal(key.text()), key.place());
      if (earlier != null) {
        throw key.place().error("the key '" + key.text() + "' is repeated from " + earlier.label());
      }
      entries.put(key.text(), value(events.next(), key.place(), depth + 1));
    }
    return new Value.Mapping(place, entries);
  }

  private Value.Place placeOf(Event event) {
    return places.apply(event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1));
  }
}
