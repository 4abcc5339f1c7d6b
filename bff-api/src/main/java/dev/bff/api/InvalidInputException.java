package dev.bff.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the value and what is allowed, and is fit to show to a user. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String input;

    /** Reports a fault that belongs to no single input. */
    public InvalidInputException(String message) {
        super(message);
        this.input = null;
    }

    /** Reports a fault in the named input, so that a table reader can point to its column. */
    public InvalidInputException(String input, String message) {
        super(message);
        this.input = input;
    }

    /** Returns the name of the input at fault. */
    public Optional<String> input() {
        return Optional.ofNullable(input);
    }
}
