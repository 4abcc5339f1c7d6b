package dev.bff.typed;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A name with some options set. Instances are immutable, and equal if they have the same name and options.
 *
 * @param <T> the type itself, which each method that sets an option returns
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public abstract class Options<T extends Options<T>> implements Serializable, Cloneable {
    private static final long serialVersionUID = 1L;

    private final String id;

    /** Each is a list of texts, or other options. It is replaced only in a fresh copy. */
    private TreeMap<String, Serializable> values = new TreeMap<>();

    Options(String id) {
        this.id = id;
    }

    /** Returns the name of the command or provider, as the command line has it. */
    public final String id() {
        return id;
    }

    /** Returns a copy with an option set by its name, as that of a plug-in must be. It is checked when a question is asked. */
    public final T with(String name, double... numbers) {
        return with(name, Arrays.stream(numbers).mapToObj(Options::text).toArray(String[]::new));
    }

    /** Does the same for words or texts. */
    public final T with(String name, String... texts) {
        if (texts.length == 0) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT, name, name + " was given no value: give one, or leave it out.");
        }
        return holding(name, new ArrayList<>(List.of(texts)));
    }

    /** A number's digits say how it was rounded, so a whole number has no fraction. */
    private static String text(double number) {
        return Double.toString(number).replaceFirst("\\.0$", "");
    }

    @SuppressWarnings("unchecked") // Every subclass is its own T.
    final T holding(String name, Serializable value) {
        try {
            var copy = (Options<T>) super.clone();
            copy.values = new TreeMap<>(values);
            copy.values.put(name, value);
            return (T) copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    final Map<String, Serializable> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Returns an option's items on one line. Whatever the decimal mark is taken to be, spaces part a list. */
    static String joined(Object items) {
        return ((List<?>) items).stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Options<?> options && id.equals(options.id) && values.equals(options.values);
    }

    @Override
    public final int hashCode() {
        return 31 * id.hashCode() + values.hashCode();
    }

    @Override
    public final String toString() {
        return id + values;
    }
}
