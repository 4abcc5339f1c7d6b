package dev.bff.api;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the value and what is allowed, and is fit to show to a user. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final String template;
    private final @Nullable String input;
    private final long line;
    private final String[] choices;
    private final @Nullable String column;
    private final transient @Nullable List<Message> rows;

    /** Reports a fault that belongs to no single input. */
    public InvalidInputException(String message) {
        this(Message.of(Code.INVALID_INPUT, message), List.of());
    }

    /** Reports a fault in the named input, so that a table reader can point to its column. */
    public InvalidInputException(String input, String message) {
        this(Message.of(Code.INVALID_INPUT, message).about(input), List.of());
    }

    private InvalidInputException(Message message, List<Message> rows) {
        super(message.text());
        code = message.code();
        template = message.bareTemplate();
        line = message.line().orElse(0);
        choices = message.choices().toArray(String[]::new);
        column = message.column().orElse(null);
        input = message.input().orElse(null);
        this.rows = List.copyOf(rows);
    }

    /** Reports a fault in the named input, under a {@linkplain Message#of code} of its own. */
    public static InvalidInputException of(String code, String input, String message) {
        return of(Message.of(code, message).about(input), List.of());
    }

    /** Reports a fault of one of bff's own kinds in the named input. */
    public static InvalidInputException of(Code code, String input, String message) {
        return of(code.id(), input, message);
    }

    /** Reports a fault of one of bff's own kinds that belongs to no single input. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public static InvalidInputException of(Code code, String message) {
        return of(Message.of(code, message), List.of());
    }

    /** Reports a fault that has its code and its place. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public static InvalidInputException of(Message message) {
        return of(message, List.of());
    }

    /** Reports a fault, with those of a table's rows that make it up. */
    public static InvalidInputException of(Message message, List<Message> rows) {
        return new InvalidInputException(message, rows);
    }

    /** Returns the name of the input at fault. */
    public Optional<String> input() {
        return Optional.ofNullable(input);
    }

    /** Returns the fault with its code, in the form that a door can spell in its own way. */
    public Message message() {
        Message placed = Message.of(code, template).onLine(line).offering(List.of(choices));
        Message message = column == null ? placed : placed.inColumn(column);
        return input == null ? message : message.about(input);
    }

    /** Returns the faults of a table's rows, if those are the cause. */
    public List<Message> rows() {
        return rows == null ? List.of() : rows;
    }
}
