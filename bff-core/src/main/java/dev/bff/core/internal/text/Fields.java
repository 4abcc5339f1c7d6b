package dev.bff.core.internal.text;

import dev.bff.api.Message;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.function.Function;

/** Named values in order: a table's record, or a JSON object. */
public final class Fields extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1L;

    public static Fields of(String name, Object value) {
        return new Fields().with(name, value);
    }

    /** Returns a copy, to which more can be added. */
    public static Fields of(Fields others) {
        return new Fields().withAll(others);
    }

    /** Returns a message's code, its text and its place. */
    public static Fields of(Message message, String text) {
        Fields fields = of("code", message.code()).with("message", text);
        message.input().ifPresent(input -> fields.with("input", input));
        fields.withIf(!message.choices().isEmpty(), "choices", message.choices());
        message.line().ifPresent(line -> fields.with("line", line));
        message.column().ifPresent(column -> fields.with("column", column));
        return fields;
    }

    public Fields with(String name, Object value) {
        put(name, value);
        return this;
    }

    public Fields withIf(boolean wanted, String name, Object value) {
        return wanted ? with(name, value) : this;
    }

    /** Adds the list of what each item becomes. */
    public <T> Fields withEach(String name, Collection<T> items, Function<? super T, ?> value) {
        return with(name, items.stream().map(value).toList());
    }

    public Fields withAll(Fields others) {
        putAll(others);
        return this;
    }
}
