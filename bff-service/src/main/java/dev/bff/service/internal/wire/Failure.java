package dev.bff.service.internal.wire;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.IntegrationException;
import dev.bff.core.PluginException;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.format.JsonFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;

/** Whatever went wrong in a command, as one message with a code, and the faults of a table's rows. */
public record Failure(Kind kind, Message message, List<Message> rows) {
    /** Whose fault it is, which a door turns into its exit code or status. */
    public enum Kind {
        WRONG_REQUEST,
        PLUGIN,
        TOLERANCE,
        UNFINISHED
    }

    public static Failure of(Kind kind, Code code, String text) {
        return new Failure(kind, Message.of(code, text), List.of());
    }

    public static Failure of(Throwable thrown) {
        if (thrown instanceof InvalidInputException invalid) {
            Message message = invalid.message();
            for (Throwable further : invalid.getSuppressed()) {
                message = further instanceof InvalidInputException other
                        ? message.followedBy(other.message().template())
                        : message;
            }
            return new Failure(Kind.WRONG_REQUEST, message, invalid.rows());
        }
        String text = String.valueOf(thrown.getMessage());
        if (thrown instanceof PluginException) {
            return of(Kind.PLUGIN, Code.PLUGIN_FAILED, text);
        }
        if (thrown instanceof IntegrationException) {
            return of(Kind.TOLERANCE, Code.TOLERANCE_MISSED, text);
        }
        if (thrown instanceof CancellationException) {
            return of(Kind.UNFINISHED, Code.CANCELLED, text);
        }
        return thrown instanceof OutOfMemoryError
                ? of(
                        Kind.UNFINISHED,
                        Code.OUT_OF_MEMORY,
                        "Java ran out of memory: allow it more, as with BFF_JAVA_OPTS=-Xmx4g.")
                : of(
                        Kind.UNFINISHED,
                        Code.INTERNAL_FAULT,
                        "This is a fault in bff itself (" + thrown + "). Please report it.");
    }

    /** Returns the error object, with a line end. */
    public String json(UnaryOperator<String> spelling) {
        Fields error = Fields.of(message, message.text(spelling))
                .withIf(!rows.isEmpty(), "rows", JsonFormat.messages(rows, row -> row.text(spelling)));
        return JsonFormat.render(Fields.of("error", error), false);
    }
}
