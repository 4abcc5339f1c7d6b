package dev.bff.core;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.internal.Digits;
import dev.bff.core.internal.Names;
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
record Inputs(@Nullable Entry newest, int layers) {
    static final Inputs NONE = new Inputs(null, 0);

    /**
     * One named value.
     *
     * @param source the name under which the user gave it, which for a part of a printed result is {@code result}
     */
    record Entry(
            String source,
            String key,
            Object value,
            DecimalMark mark,
            int layer,
            @Nullable Entry older) {
        String text() {
            return value instanceof Double number
                    ? Digits.exact(number)
                    : value.toString().strip();
        }

        /** Reads the value, and refuses it if another name for the same parameter in this layer disagrees. */
        double readAgreed(Parameter parameter, Vocabulary vocabulary) {
            double number = read(parameter);
            for (Entry twin = older; twin != null && twin.layer == layer; twin = twin.older) {
                if (vocabulary.slot(twin.key) == vocabulary.slot(key) && twin.read(parameter) != number) {
                    throw new InvalidInputException(
                            source,
                            twin.source.strip() + " gives " + parameter.name() + " = " + twin.text() + ", but "
                                    + source.strip() + " gives " + text()
                                    + ": correct one, or leave one out (a column, with --ignore-column).");
                }
            }
            return number;
        }

        double read(Parameter parameter) {
            try {
                if (!parameter.choices().isEmpty()) {
                    return parameter
                            .choices()
                            .indexOf(Names.choose(parameter.name(), text(), parameter.choices(), word -> word));
                }
                return parameter.check(value instanceof Double number ? number : mark.read(parameter, text()));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(source, String.valueOf(e.getMessage()));
            }
        }
    }

    Inputs with(Map<String, ?> values, DecimalMark mark) {
        Entry top = newest;
        for (Map.Entry<String, ?> value : values.entrySet()) {
            String key = Names.key(value.getKey());
            Object given = value.getValue() instanceof Number number ? (Object) number.doubleValue() : value.getValue();
            top = new Entry(value.getKey(), key, given, mark, layers, top);
            if (key.equals(Setting.RESULT)) {
                for (Map.Entry<String, String> part :
                        PrintedResult.parse(given.toString()).entrySet()) {
                    top = new Entry(value.getKey(), Names.key(part.getKey()), part.getValue(), mark, layers, top);
                }
            }
        }
        return new Inputs(top, layers + 1);
    }

    @Nullable
    Entry find(String key) {
        Entry entry = newest;
        while (entry != null && !entry.key.equals(key)) {
            entry = entry.older;
        }
        return entry;
    }

    @Nullable
    String text(String key) {
        Entry entry = find(key);
        return entry == null ? null : entry.text();
    }

    Set<String> keys() {
        var keys = new TreeSet<String>();
        for (Entry entry = newest; entry != null; entry = entry.older) {
            keys.add(entry.key);
        }
        return keys;
    }

    /** Returns a copy without the values under these keys. */
    Inputs without(Set<String> keys) {
        var kept = new ArrayDeque<Entry>();
        for (Entry entry = newest; entry != null; entry = entry.older) {
            if (!keys.contains(entry.key)) {
                kept.push(entry);
            }
        }
        Entry top = null;
        for (Entry entry : kept) {
            top = new Entry(entry.source, entry.key, entry.value, entry.mark, entry.layer, top);
        }
        return new Inputs(top, layers);
    }

    /** Returns the newest entry for each of the vocabulary's parameters, or null where there is none. */
    @Nullable
    Entry[] match(Vocabulary vocabulary) {
        @Nullable Entry[] matched = new Entry[vocabulary.parameters().size()];
        for (Entry entry = newest; entry != null; entry = entry.older) {
            int slot = vocabulary.slot(entry.key);
            if (slot >= 0 && matched[slot] == null) {
                matched[slot] = entry;
            }
        }
        return matched;
    }
}
