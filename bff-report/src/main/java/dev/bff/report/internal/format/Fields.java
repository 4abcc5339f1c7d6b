package dev.bff.report.internal.format;

import dev.bff.api.Message;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named values in order: a table's record, or a JSON object. */
public final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    public static Fields of(String name, Object value) {
        return new Fields().with(name, value);
    }

    /** Returns a message's code, its text and its place. */
    public static Fields of(Message message, String text) {
        Fields fields = of("code", message.code()).with("message", text);
        message.input().ifPresent(input -> fields.with("input", input));
        if (!message.choices().isEmpty()) {
            fields.with("choices", message.choices());
        }
        message.line().ifPresent(line -> fields.with("line", line));
        message.column().ifPresent(column -> fields.with("column", column));
        return fields;
    }

    public Fields with(String name, Object value) {
        values.put(name, value instanceof Fields nested ? nested.values : value);
        return this;
    }

    public Fields withAll(Fields others) {
        values.putAll(others.values);
        return this;
    }

    public Map<String, Object> map() {
        return values;
    }
}
