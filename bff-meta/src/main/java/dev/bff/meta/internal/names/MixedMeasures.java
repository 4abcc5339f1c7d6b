package dev.bff.meta.internal.names;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.internal.text.Names;
import java.util.List;
import java.util.stream.Collectors;

/** A column of measures that does not say the same for every row. */
public final class MixedMeasures {
    private MixedMeasures() {}

    /** Returns the message, which is an error for effects in unlike units, and a warning for ratios of unlike kinds. */
    public static Message message(Code code, Column measures) {
        List<String> words = measures.words();
        return Message.of(
                        code,
                        "By the column " + measures.title() + ", the effects are in different measures ("
                                + words.stream().limit(5).collect(Collectors.joining(", "))
                                + "), so one ω would mean different things. Take one at a time, as with {{where}} "
                                + Names.forShell(measures.title() + "=" + words.get(0))
                                + ". If all were converted to one measure, name it with {{measure}}.")
                .about("where")
                .inColumn(measures.title());
    }
}
