package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Named values that are not yet tied to a provider, newest first.
 *
 * <p>Values set together form a layer. A newer layer overrides an older one, as a filled cell overrides an option,
 * while two names for one parameter within a layer must agree.
 */
public record Inputs(@Nullable Entry newest, int layers, boolean testYields) {
    public static final Inputs NONE = new Inputs(null, 0, false);

    /** Returns a copy in which the test that is named so far gives way to a later printed result of another kind. */
    public Inputs withYieldingTest() {
        return new Inputs(newest, layers, true);
    }

    public Inputs with(Map<String, ?> values, DecimalMark mark) {
        Entry top = newest;
        for (Map.Entry<String, ?> value : values.entrySet()) {
            String name = value.getKey();
            Object given = value.getValue();
            if (given == null) {
                throw InvalidInputException.of(
                        Code.MISSING_INPUT,
                        name,
                        name + " has the value null: give a number or a text, or leave it out.");
            }
            String key = Names.key(name);
            top = new Entry(
                    name,
                    key,
                    given instanceof Number number ? (Object) number.doubleValue() : given,
                    mark,
                    layers,
                    top);
            if (key.equals(Setting.RESULT)) {
                for (Map.Entry<String, String> part :
                        PrintedResult.parse(given.toString()).values().entrySet()) {
                    top = new Entry(name, Names.key(part.getKey()), part.getValue(), mark, layers, top);
                }
            }
        }
        return new Inputs(top, layers + 1, testYields);
    }

    public @Nullable Entry find(String key) {
        Entry entry = newest;
        while (entry != null && !entry.key().equals(key)) {
            entry = entry.older();
        }
        return entry;
    }

    public @Nullable String text(String key) {
        Entry entry = find(key);
        return entry == null ? null : entry.text();
    }

    /** Tells whether a layer has this key. */
    boolean has(String key, int layer) {
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            if (entry.layer() == layer && entry.key().equals(key)) {
                return true;
            }
        }
        return false;
    }

    public Set<String> keys() {
        var keys = new TreeSet<String>();
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            keys.add(entry.key());
        }
        return keys;
    }

    /** Returns a copy without the values under these keys. */
    public Inputs without(Set<String> keys) {
        if (keys.isEmpty()) {
            return this;
        }
        var kept = new ArrayDeque<Entry>();
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            if (!keys.contains(entry.key())) {
                kept.push(entry);
            }
        }
        Entry top = null;
        for (Entry entry : kept) {
            top = new Entry(entry.source(), entry.key(), entry.value(), entry.mark(), entry.layer(), top);
        }
        return new Inputs(top, layers, testYields);
    }
}
